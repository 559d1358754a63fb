package flink2;

import common.Row;
import java.time.Duration;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.streaming.api.functions.windowing.delta.DeltaFunction;
import org.apache.flink.streaming.api.windowing.assigners.*;
import org.apache.flink.streaming.api.windowing.evictors.*;
import org.apache.flink.streaming.api.windowing.triggers.*;

/** Assigners, triggers and evictors. Raw, since a scenario decides the type of its windows. */
@SuppressWarnings("rawtypes")
final class WindowParts {
  private static final DeltaFunction<Row> RISE = (older, newer) -> newer.value() - older.value();
  private static final SessionWindowTimeGapExtractor<Row> GAP = row -> (long) row.value() + 2;

  static WindowAssigner assigner(JsonNode part) {
    boolean event = !part.path("time").asText().equals("processing");
    Duration size = millis(part, "size");
    Duration slide = millis(part, "slide");
    Duration offset = millis(part, "offset");
    return switch (part.get("type").asText()) {
      case "tumbling" ->
          event
              ? TumblingEventTimeWindows.of(size, offset)
              : TumblingProcessingTimeWindows.of(size, offset);
      case "sliding" ->
          event
              ? SlidingEventTimeWindows.of(size, slide, offset)
              : SlidingProcessingTimeWindows.of(size, slide, offset);
      case "session" ->
          event
              ? EventTimeSessionWindows.withGap(size)
              : ProcessingTimeSessionWindows.withGap(size);
      case "dynamicSession" ->
          event
              ? EventTimeSessionWindows.withDynamicGap(GAP)
              : ProcessingTimeSessionWindows.withDynamicGap(GAP);
      case "global" -> GlobalWindows.create();
      default -> throw new IllegalArgumentException(part.toString());
    };
  }

  @SuppressWarnings("unchecked")
  static Trigger trigger(JsonNode part) {
    long amount = part.path("amount").asLong();
    Trigger trigger =
        switch (part.get("type").asText()) {
          case "eventTime" -> EventTimeTrigger.create();
          case "processingTime" -> ProcessingTimeTrigger.create();
          case "count" -> CountTrigger.of(amount);
          case "delta" ->
              DeltaTrigger.of(
                  amount,
                  RISE,
                  TypeInformation.of(Row.class).createSerializer(new SerializerConfigImpl()));
          case "continuousEventTime" -> ContinuousEventTimeTrigger.of(Duration.ofMillis(amount));
          case "continuousProcessingTime" ->
              ContinuousProcessingTimeTrigger.of(Duration.ofMillis(amount));
          default -> throw new IllegalArgumentException(part.toString());
        };
    return part.path("purging").asBoolean() ? PurgingTrigger.of(trigger) : trigger;
  }

  static Evictor evictor(JsonNode part) {
    long amount = part.get("amount").asLong();
    boolean after = part.path("after").asBoolean();
    return switch (part.get("type").asText()) {
      case "count" -> CountEvictor.of(amount, after);
      case "time" -> TimeEvictor.of(Duration.ofMillis(amount), after);
      case "delta" -> DeltaEvictor.of(amount, RISE, after);
      default -> throw new IllegalArgumentException(part.toString());
    };
  }

  static Duration millis(JsonNode parent, String field) {
    return Duration.ofMillis(parent.path(field).asLong());
  }
}
