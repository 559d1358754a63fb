package flink2;

import flink2.Harnesses.Port;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.runtime.event.WatermarkEvent;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.io.PushingAsyncDataInput.DataOutput;
import org.apache.flink.streaming.runtime.streamrecord.LatencyMarker;
import org.apache.flink.streaming.runtime.streamrecord.RecordAttributes;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.StatusWatermarkValve;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

/** A union has no operator: it is the valve that merges the channels of a task's input. */
record Channels(Port out) implements DataOutput<Object> {
  static List<Port> merging(int count, Port out) {
    var valve = new StatusWatermarkValve(count);
    return IntStream.range(0, count).mapToObj(i -> new Channels(out).port(valve, i)).toList();
  }

  private Port port(StatusWatermarkValve valve, int channel) {
    return element -> {
      if (element.isRecord()) emitRecord(element.asRecord());
      else if (element.isWatermark()) valve.inputWatermark(element.asWatermark(), channel, this);
      else valve.inputWatermarkStatus(element.asWatermarkStatus(), channel, this);
    };
  }

  @Override
  public void emitRecord(StreamRecord<Object> record) throws Exception {
    out.accept(record);
  }

  @Override
  public void emitWatermark(Watermark watermark) throws Exception {
    out.accept(watermark);
  }

  @Override
  public void emitWatermarkStatus(WatermarkStatus status) throws Exception {
    out.accept(status);
  }

  @Override
  public void emitLatencyMarker(LatencyMarker marker) {}

  @Override
  public void emitRecordAttributes(RecordAttributes attributes) {}

  @Override
  public void emitWatermark(WatermarkEvent event) {}
}
