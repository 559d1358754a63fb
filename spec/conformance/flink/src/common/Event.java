package common;

import java.io.Serializable;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamElement;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

/** One line of a script: something arrives on an input, or the clock moves to {@code time}. */
public record Event(String kind, int input, Long time, Row row) implements Serializable {
  public StreamElement element() {
    return switch (kind) {
      case "record" -> time == null ? new StreamRecord<>(row) : new StreamRecord<>(row, time);
      case "watermark" -> new Watermark(time);
      case "idle" -> WatermarkStatus.IDLE;
      case "active" -> WatermarkStatus.ACTIVE;
      case "end" -> Watermark.MAX_WATERMARK;
      default -> throw new IllegalArgumentException(kind);
    };
  }
}
