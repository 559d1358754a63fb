package flink2;

import common.Row;
import common.Scenario;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.eventtime.BoundedOutOfOrdernessWatermarks;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;

/** Turns the steps of a scenario into calls of the DataStream API. */
@SuppressWarnings("unchecked")
final class Steps {
  static DataStream<Row> build(Scenario scenario, List<DataStream<Row>> inputs) {
    DataStream<Row> stream = inputs.get(0);
    for (JsonNode step : scenario.steps())
      stream = apply(step, stream, inputs.subList(1, inputs.size()));
    return stream;
  }

  private static DataStream<Row> apply(
      JsonNode step, DataStream<Row> in, List<DataStream<Row>> others) {
    return switch (step.get("op").asText()) {
      case "filter" -> in.filter(row -> row.value() % 3 != 0);
      case "flatMap" ->
          in.<Row>flatMap(
                  (row, out) -> {
                    for (int i = 0; i < row.value() % 3; i++) out.collect(row.noting("." + i));
                  })
              .returns(Row.class);
      case "assignTimestamps" ->
          in.assignTimestampsAndWatermarks(watermarks(step.get("bound").asLong()));
      case "rolling" -> rolling(step.get("fn").asText(), in.keyBy(Row::key));
      case "window" -> Windows.keyed(step, in.keyBy(Row::key));
      case "windowAll" -> Windows.all(step, in);
      case "countWindow" -> Windows.counted(step, in.keyBy(Row::key));
      case "keyedProcess" -> in.keyBy(Row::key).process(Commands.oneInput(step));
      case "keyedCoProcess" ->
          in.connect(others.get(0)).keyBy(Row::key, Row::key).process(Commands.twoInputs(step));
      case "union" -> in.union(others.toArray(DataStream[]::new));
      case "coMap" -> TwoInputs.coMap(in, others.get(0));
      case "join" -> TwoInputs.join(step, in, others.get(0));
      case "coGroup" -> TwoInputs.coGroup(step, in, others.get(0));
      case "intervalJoin" -> TwoInputs.intervalJoin(step, in, others.get(0));
      case "keyGroups" -> Partitions.keyGroups(step, in);
      case "partition" -> Partitions.partition(step, in);
      default -> throw new IllegalArgumentException(step.toString());
    };
  }

  private static DataStream<Row> rolling(String fn, KeyedStream<Row, String> in) {
    return switch (fn) {
      case "reduce" -> in.reduce(Row::combine);
      case "sum" -> in.sum(Row.VALUE);
      case "min" -> in.min(Row.VALUE);
      case "max" -> in.max(Row.VALUE);
      case "minBy", "lastMinBy" -> in.minBy(Row.VALUE, fn.equals("minBy"));
      case "maxBy", "lastMaxBy" -> in.maxBy(Row.VALUE, fn.equals("maxBy"));
      default -> throw new IllegalArgumentException(fn);
    };
  }

  private static WatermarkStrategy<Row> watermarks(long bound) {
    return WatermarkStrategy.<Row>forGenerator(context -> new AfterEachRecord(bound))
        .withTimestampAssigner((row, previous) -> (long) row.value());
  }

  /** Flink's generator, asked for its watermark after each record instead of every 200 ms. */
  private static final class AfterEachRecord extends BoundedOutOfOrdernessWatermarks<Row> {
    AfterEachRecord(long bound) {
      super(Duration.ofMillis(bound));
    }

    @Override
    public void onEvent(Row row, long timestamp, WatermarkOutput output) {
      super.onEvent(row, timestamp, output);
      onPeriodicEmit(output);
    }
  }
}
