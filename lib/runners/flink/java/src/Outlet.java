package rxjsdatastream;

import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.SimpleCounter;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

/** Picks one output out of a stage's frames, and gives it its own event time in Flink. */
final class Outlet extends AbstractStreamOperator<byte[]>
    implements OneInputStreamOperator<byte[], byte[]> {
  private static final long serialVersionUID = 1L;

  private final int channel;
  private final boolean leavesTask;
  private transient Counter sentByTask;

  Outlet(int channel, boolean leavesTask) {
    this.channel = channel;
    this.leavesTask = leavesTask;
  }

  @Override
  public void open() {
    var task = getContainingTask().getEnvironment().getMetricGroup().getIOMetricGroup();
    sentByTask = leavesTask ? task.getNumRecordsOutCounter() : new SimpleCounter();
  }

  @Override
  public void processElement(StreamRecord<byte[]> element) throws Exception {
    byte[] frame = element.getValue();
    // Flink counts each frame as one record.
    int uncounted = Frames.count(frame) - 1;
    var counters = getMetricGroup().getIOMetricGroup();
    counters.getNumRecordsInCounter().inc(uncounted);
    if (Frames.channel(frame) != channel) return;
    double time = Frames.time(frame);
    switch (Frames.kind(frame)) {
      case Frames.WATERMARK -> super.processWatermark(new Watermark((long) Math.floor(time)));
      case Frames.IDLE ->
          super.processWatermarkStatus(time == 1 ? WatermarkStatus.IDLE : WatermarkStatus.ACTIVE);
      default -> {
        counters.getNumRecordsOutCounter().inc(uncounted);
        sentByTask.inc(uncounted);
        output.collect(element);
      }
    }
  }

  @Override
  public void processWatermark(Watermark ofAllOutputs) {}

  @Override
  public void processWatermarkStatus(WatermarkStatus ofAllOutputs) {}
}
