package rxjsdatastream;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** A stage whose source runs in Node. It has one subtask, so there are no splits to hand out. */
record StageSource(Stage stage) implements Source<byte[], StageSource.Saved, StageSource.Saved> {
  /** The stage's state, and the output before the barrier that Flink had not yet taken. */
  record Saved(List<byte[]> frames) implements SourceSplit {
    @Override
    public String splitId() {
      return "stage";
    }
  }

  @Override
  public Boundedness getBoundedness() {
    return Boundedness.CONTINUOUS_UNBOUNDED;
  }

  @Override
  public SourceReader<byte[], Saved> createReader(SourceReaderContext context) {
    return new StageReader(stage, context.metricGroup().getIOMetricGroup());
  }

  @Override
  public SplitEnumerator<Saved, Saved> createEnumerator(SplitEnumeratorContext<Saved> context) {
    return new NoSplits();
  }

  @Override
  public SplitEnumerator<Saved, Saved> restoreEnumerator(
      SplitEnumeratorContext<Saved> context, Saved nothing) {
    return new NoSplits();
  }

  @Override
  public SimpleVersionedSerializer<Saved> getSplitSerializer() {
    return new Serializer();
  }

  @Override
  public SimpleVersionedSerializer<Saved> getEnumeratorCheckpointSerializer() {
    return new Serializer();
  }

  private static final class NoSplits implements SplitEnumerator<Saved, Saved> {
    @Override
    public void start() {}

    @Override
    public void handleSplitRequest(int subtask, String host) {}

    @Override
    public void addSplitsBack(List<Saved> splits, int subtask) {}

    @Override
    public void addReader(int subtask) {}

    @Override
    public Saved snapshotState(long checkpointId) {
      return new Saved(List.of());
    }

    @Override
    public void close() {}
  }

  private static final class Serializer implements SimpleVersionedSerializer<Saved> {
    @Override
    public int getVersion() {
      return 1;
    }

    @Override
    public byte[] serialize(Saved saved) {
      var bytes = new ByteArrayOutputStream();
      saved.frames().forEach(bytes::writeBytes);
      return bytes.toByteArray();
    }

    @Override
    public Saved deserialize(int version, byte[] bytes) throws IOException {
      var in = new DataInputStream(new ByteArrayInputStream(bytes));
      var frames = new ArrayList<byte[]>();
      while (in.available() > 0) frames.add(Frames.read(in));
      return new Saved(frames);
    }
  }
}
