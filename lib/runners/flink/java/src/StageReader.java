package rxjsdatastream;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.metrics.groups.OperatorIOMetricGroup;
import org.apache.flink.util.FlinkRuntimeException;
import rxjsdatastream.StageSource.Saved;

/** Hosts a stage that has no inputs. */
final class StageReader implements SourceReader<byte[], Saved> {
  private final Stage stage;
  private final OperatorIOMetricGroup counters;
  private final List<byte[]> restored = new ArrayList<>();
  private final Queue<byte[]> pending = new ArrayDeque<>();
  private volatile CompletableFuture<Void> readable = new CompletableFuture<>();
  private NodeProcess node;

  StageReader(Stage stage, OperatorIOMetricGroup counters) {
    this.stage = stage;
    this.counters = counters;
  }

  /** Called before `start`, and only with what a checkpoint held. */
  @Override
  public void addSplits(List<Saved> splits) {
    for (Saved saved : splits) {
      for (byte[] frame : saved.frames()) (Frames.isOutput(frame) ? pending : restored).add(frame);
    }
  }

  @Override
  public void start() {
    try {
      node = new NodeProcess(stage, pending::add, () -> readable.complete(null));
      node.start(0, restored);
      restored.clear();
    } catch (Exception cause) {
      throw new FlinkRuntimeException(cause);
    }
  }

  @Override
  public InputStatus pollNext(ReaderOutput<byte[]> output) {
    // Renewed before the look at the queue, so that no frame can arrive unnoticed.
    if (readable.isDone()) readable = new CompletableFuture<>();
    while (pending.isEmpty()) {
      if (node.hasEnded()) return InputStatus.END_OF_INPUT;
      if (!node.poll()) return InputStatus.NOTHING_AVAILABLE;
    }
    byte[] frame = pending.remove();
    counters.getNumRecordsOutCounter().inc(Frames.count(frame) - 1);
    output.collect(frame);
    readable.complete(null);
    return InputStatus.MORE_AVAILABLE;
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return readable;
  }

  @Override
  public List<Saved> snapshotState(long checkpointId) {
    try {
      var frames = new ArrayList<>(node.snapshot(checkpointId));
      frames.addAll(pending);
      return List.of(new Saved(frames));
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
      throw new FlinkRuntimeException(cancelled);
    }
  }

  @Override
  public void notifyCheckpointComplete(long checkpointId) throws InterruptedException {
    node.commit(checkpointId);
  }

  @Override
  public void notifyNoMoreSplits() {}

  @Override
  public void close() throws Exception {
    if (node != null) node.close();
  }
}
