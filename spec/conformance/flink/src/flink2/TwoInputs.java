package flink2;

import common.Row;
import org.apache.flink.api.common.functions.CoGroupFunction;
import org.apache.flink.api.common.functions.JoinFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.streaming.api.datastream.CoGroupedStreams;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.JoinedStreams;
import org.apache.flink.streaming.api.functions.co.CoMapFunction;
import org.apache.flink.streaming.api.functions.co.ProcessJoinFunction;
import org.apache.flink.streaming.api.windowing.windows.Window;
import org.apache.flink.util.Collector;

/** Connected streams and joins. */
@SuppressWarnings("unchecked")
final class TwoInputs {
  private static final TypeInformation<Row> ROW = TypeInformation.of(Row.class);

  static DataStream<Row> coMap(DataStream<Row> left, DataStream<Row> right) {
    return left.connect(right)
        .map(
            new CoMapFunction<Row, Row, Row>() {
              @Override
              public Row map1(Row row) {
                return row.noting("<");
              }

              @Override
              public Row map2(Row row) {
                return row.noting(">");
              }
            });
  }

  static DataStream<Row> join(JsonNode step, DataStream<Row> left, DataStream<Row> right) {
    JoinedStreams.WithWindow<Row, Row, String, Window> windows =
        left.join(right)
            .where(Row::key)
            .equalTo(Row::key)
            .window(WindowParts.assigner(step.get("assigner")));
    if (step.has("trigger")) windows = windows.trigger(WindowParts.trigger(step.get("trigger")));
    if (step.has("evictor")) windows = windows.evictor(WindowParts.evictor(step.get("evictor")));
    JoinFunction<Row, Row, Row> pair = Row::combine;
    return windows.allowedLateness(WindowParts.millis(step, "lateness")).apply(pair, ROW);
  }

  static DataStream<Row> coGroup(JsonNode step, DataStream<Row> left, DataStream<Row> right) {
    CoGroupedStreams.WithWindow<Row, Row, String, Window> windows =
        left.coGroup(right)
            .where(Row::key)
            .equalTo(Row::key)
            .window(WindowParts.assigner(step.get("assigner")));
    if (step.has("trigger")) windows = windows.trigger(WindowParts.trigger(step.get("trigger")));
    if (step.has("evictor")) windows = windows.evictor(WindowParts.evictor(step.get("evictor")));
    boolean sorted = step.get("fn").asText().equals("sortedList");
    CoGroupFunction<Row, Row, Row> both =
        (lefts, rights, out) -> {
          String key = (lefts.iterator().hasNext() ? lefts : rights).iterator().next().key();
          out.collect(
              new Row(key, 0, Windows.notes(lefts, sorted) + "|" + Windows.notes(rights, sorted)));
        };
    return windows.allowedLateness(WindowParts.millis(step, "lateness")).apply(both, ROW);
  }

  static DataStream<Row> intervalJoin(JsonNode step, DataStream<Row> left, DataStream<Row> right) {
    var joined =
        left.keyBy(Row::key)
            .intervalJoin(right.keyBy(Row::key))
            .between(WindowParts.millis(step, "lower"), WindowParts.millis(step, "upper"))
            .sideOutputLeftLateData(Row.SIDE)
            .sideOutputRightLateData(Row.SIDE);
    if (step.path("lowerExclusive").asBoolean()) joined.lowerBoundExclusive();
    if (step.path("upperExclusive").asBoolean()) joined.upperBoundExclusive();
    return joined.process(
        new ProcessJoinFunction<Row, Row, Row>() {
          @Override
          public void processElement(Row a, Row b, Context context, Collector<Row> out) {
            long distance = context.getRightTimestamp() - context.getLeftTimestamp();
            out.collect(new Row(a.key(), distance, a.note() + b.note()));
          }
        });
  }
}
