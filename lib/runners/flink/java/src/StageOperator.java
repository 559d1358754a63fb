package rxjsdatastream;

import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.flink.api.common.operators.MailboxExecutor;
import org.apache.flink.metrics.groups.OperatorIOMetricGroup;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.SavepointType;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

/** Hosts a subtask of a stage. Its inputs arrive as one stream, and its outputs leave as one. */
final class StageOperator extends AbstractStreamOperator<byte[]>
    implements OneInputStreamOperator<byte[], byte[]>, BoundedOneInput {
  private static final long serialVersionUID = 1L;
  private static final long FLUSH_MILLIS = 5;

  private final Stage stage;
  private final AtomicBoolean isPollDue = new AtomicBoolean();
  private transient StageState state;
  private transient NodeProcess node;
  private transient OperatorIOMetricGroup counters;
  private transient List<byte[]> snapshot;
  private transient boolean isFlushDue;
  private transient boolean isStopping;

  StageOperator(Stage stage) {
    this.stage = stage;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    var task = getRuntimeContext().getTaskInfo();
    int parallelism = task.getNumberOfParallelSubtasks();
    if (parallelism != stage.parallelism()) {
      String cure = ". To rescale, take a savepoint and submit the job again.";
      throw new StageException(stage, "was rescaled by Flink to " + parallelism + cure);
    }
    int groups = task.getMaxNumberOfParallelSubtasks();
    var own =
        KeyGroupRangeAssignment.computeKeyGroupRangeForOperatorIndex(
            groups, parallelism, task.getIndexOfThisSubtask());
    state = new StageState(context, getKeyedStateBackend(), new KeyGroups(groups), own);
  }

  @Override
  public void open() throws Exception {
    counters = getMetricGroup().getIOMetricGroup();
    var mailbox =
        getContainingTask()
            .getMailboxExecutorFactory()
            .createExecutor(getOperatorConfig().getChainIndex());
    node = new NodeProcess(stage, this::emit, StageSource.END.get(), () -> schedulePoll(mailbox));
    node.start(getRuntimeContext().getTaskInfo().getIndexOfThisSubtask(), state.read());
  }

  @Override
  public void processElement(StreamRecord<byte[]> element) throws Exception {
    // Flink has counted the frame as one record.
    counters.getNumRecordsInCounter().inc(Frames.count(element.getValue()) - 1);
    send(element.getValue());
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    long time = mark.getTimestamp();
    send(Frames.signal(Frames.WATERMARK, time == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : time));
  }

  @Override
  public void processWatermarkStatus(WatermarkStatus status) throws Exception {
    send(Frames.signal(Frames.IDLE, status.isIdle() ? 1 : 0));
  }

  @Override
  public void endInput() throws Exception {
    node.endInput();
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
    snapshot = node.snapshot(checkpointId);
  }

  @Override
  public OperatorSnapshotFutures snapshotState(
      long checkpointId, long timestamp, CheckpointOptions options, CheckpointStreamFactory streams)
      throws Exception {
    // The job ends at this savepoint, so what Node emits from here on is for the next to emit.
    isStopping |= options.getCheckpointType() instanceof SavepointType type && type.isSynchronous();
    return super.snapshotState(checkpointId, timestamp, options, streams);
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    state.write(snapshot);
    snapshot = null;
  }

  @Override
  public void notifyCheckpointComplete(long checkpointId) throws Exception {
    super.notifyCheckpointComplete(checkpointId);
    node.commit(checkpointId);
  }

  @Override
  public void close() throws Exception {
    if (node != null) node.close();
    super.close();
  }

  private void send(byte[] frame) throws InterruptedException {
    node.send(frame);
    if (isFlushDue) return;
    isFlushDue = true;
    var clock = getProcessingTimeService();
    clock.registerTimer(
        clock.getCurrentProcessingTime() + FLUSH_MILLIS,
        time -> {
          isFlushDue = false;
          node.flush();
        });
  }

  private void emit(byte[] frame) {
    if (isStopping) return;
    counters.getNumRecordsOutCounter().inc(Frames.count(frame) - 1);
    output.collect(new StreamRecord<>(frame));
  }

  private void schedulePoll(MailboxExecutor mailbox) {
    if (isPollDue.getAndSet(true)) return;
    try {
      // Deferrable, so that a child that never falls silent cannot keep barriers waiting.
      mailbox.execute(MailboxExecutor.MailOptions.deferrable(), () -> poll(mailbox), "poll Node");
    } catch (RejectedExecutionException finishing) {
      // From here on the task only asks, and takes the answers itself.
    }
  }

  private void poll(MailboxExecutor mailbox) {
    isPollDue.set(false);
    if (!isStopping && node.poll()) schedulePoll(mailbox);
  }
}
