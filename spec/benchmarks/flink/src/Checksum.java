package nexmark;

import java.io.Serializable;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.streaming.api.datastream.DataStream;

/** The digest of Checksum.ts. */
final class Checksum {
  /** The digest of the latest job to finish. */
  static volatile Checksum latest;

  int results;
  int hash;
  long endNanos;

  interface Digest<T> extends Serializable {
    void add(T value, Checksum checksum);
  }

  void add(int a, int b, int c) {
    int mixed = a * 0x2c1b3c6d + b * 0x297a2d39 + c;
    hash += (mixed ^ (mixed >>> 15)) * 0x45d9f3b;
    results++;
  }

  static <T> void drain(DataStream<T> stream, Digest<T> digest) {
    stream.sinkTo((Sink<T>) context -> new Writer<>(digest));
  }

  private static final class Writer<T> implements SinkWriter<T> {
    private final Checksum checksum = new Checksum();
    private final Digest<T> digest;

    Writer(Digest<T> digest) {
      this.digest = digest;
    }

    @Override
    public void write(T value, Context context) {
      digest.add(value, checksum);
    }

    @Override
    public void flush(boolean endOfInput) {
      checksum.endNanos = System.nanoTime();
      latest = checksum;
    }

    @Override
    public void close() {}
  }
}
