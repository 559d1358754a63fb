package flink2;

import java.util.concurrent.ScheduledFuture;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.runtime.tasks.ProcessingTimeServiceUtil;
import org.apache.flink.streaming.runtime.tasks.TestProcessingTimeService;

/**
 * A manual clock whose timers wait as long as those of a running job. The harnesses' own clock
 * fires a timer for T at T, a millisecond before a job would.
 */
final class Clock extends TestProcessingTimeService {
  Clock() throws Exception {
    setCurrentTime(0);
  }

  @Override
  public ScheduledFuture<?> registerTimer(long time, ProcessingTimeCallback callback) {
    long now = getCurrentProcessingTime();
    long due = now + ProcessingTimeServiceUtil.getProcessingTimeDelay(time, now);
    return super.registerTimer(
        due < now ? Long.MAX_VALUE : due, at -> callback.onProcessingTime(time));
  }

  /** The harnesses have no setter for this. */
  void installIn(Object operator) throws ReflectiveOperationException {
    var field = AbstractStreamOperator.class.getDeclaredField("processingTimeService");
    field.setAccessible(true);
    field.set(operator, this);
  }
}
