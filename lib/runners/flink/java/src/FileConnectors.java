package rxjsdatastream;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.connector.file.src.enumerate.DefaultFileFilter;
import org.apache.flink.connector.file.src.enumerate.NonSplittingRecursiveEnumerator;
import org.apache.flink.connector.file.src.reader.TextLineInputFormat;
import org.apache.flink.core.fs.Path;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;
import org.apache.flink.streaming.api.functions.sink.filesystem.rollingpolicies.OnCheckpointRollingPolicy;

/** Flink's file connectors. Lines are parsed and formatted in Node. */
final class FileConnectors {
  private FileConnectors() {}

  static DataStream<byte[]> read(StreamExecutionEnvironment env, JsonNode options, String id) {
    int depth = path(options).depth();
    var source =
        FileSource.forRecordStreamFormat(new TextLineInputFormat(), path(options))
            .setFileEnumerator(() -> new NonSplittingRecursiveEnumerator(p -> isRead(p, depth)))
            .setSplitAssigner(OldestFirst::new);
    if (options.path("follow").asBoolean()) {
      source.monitorContinuously(Duration.ofMillis(options.get("pollInterval").asLong()));
    }
    return env.fromSource(source.build(), WatermarkStrategy.noWatermarks(), "files")
        .uid(id)
        .setParallelism(1)
        .map(FileConnectors::toFrame, Frames.TYPE)
        .name("lines")
        .setParallelism(1);
  }

  static Sink<byte[]> sink(JsonNode options) {
    return FileSink.forRowFormat(
            path(options),
            (byte[] frame, OutputStream file) ->
                file.write(frame, Frames.HEADER, frame.length - Frames.HEADER))
        .withBucketAssigner(new BasePathBucketAssigner<>())
        .withRollingPolicy(OnCheckpointRollingPolicy.build())
        .build();
  }

  /** As in a single process: the path itself, and its entries that are not hidden. */
  private static boolean isRead(Path entry, int rootDepth) {
    int level = entry.depth() - rootDepth;
    return level == 0 || (level == 1 && new DefaultFileFilter().test(entry));
  }

  private static byte[] toFrame(String line) {
    return Frames.of(Frames.TEXT, 0, 0, 1, Double.NaN, line.getBytes(StandardCharsets.UTF_8));
  }

  private static Path path(JsonNode options) {
    return new Path(options.get("path").asText());
  }
}
