package common;

import java.math.BigDecimal;
import org.apache.flink.streaming.runtime.streamrecord.StreamElement;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Writes stream elements as text, with numbers spelled as in JavaScript. */
public final class Lines {
  public static String of(StreamElement element) {
    if (element.isWatermark()) return "watermark " + time(element.asWatermark().getTimestamp());
    if (element.isWatermarkStatus())
      return element.asWatermarkStatus().isIdle() ? "idle" : "active";
    StreamRecord<Row> record = element.asRecord();
    Row row = record.getValue();
    String timestamp = time(record.hasTimestamp() ? record.getTimestamp() : null);
    return String.join(" ", timestamp, row.key(), number(row.value()), row.note());
  }

  public static String time(Long time) {
    if (time == null) return "undefined";
    if (time == Long.MIN_VALUE) return "-Infinity";
    return time == Long.MAX_VALUE ? "Infinity" : time.toString();
  }

  public static String number(Double value) {
    if (value == null) return "undefined";
    if (value.equals(-0.0)) return "-0";
    if (!Double.isFinite(value)) return value.toString();
    return new BigDecimal(value).toPlainString();
  }
}
