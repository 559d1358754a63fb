package flink2;

import common.Row;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Steps that add to each note the subtasks that its record went through. */
final class Partitions {
  static DataStream<Row> partition(JsonNode step, DataStream<Row> in) {
    DataStream<Row> partitioned =
        switch (step.get("by").asText()) {
          case "key" -> in.keyBy(Row::key);
          case "value" ->
              in.<Double>partitionCustom((value, count) -> (int) (value % count), Row::value);
          case "broadcast" -> in.broadcast();
          default -> throw new IllegalArgumentException(step.toString());
        };
    DataStream<Row> noted = noteSubtask(partitioned, step.get("parallelism").asInt());
    return step.has("rescale") ? noteSubtask(noted.rescale(), step.get("rescale").asInt()) : noted;
  }

  /** Asks Flink where a key goes, for more subtasks than a MiniCluster could run. */
  static DataStream<Row> keyGroups(JsonNode step, DataStream<Row> in) {
    String type = step.get("keyType").asText();
    int count = step.get("parallelism").asInt();
    int groups = KeyGroupRangeAssignment.computeDefaultMaxParallelism(count);
    return in.map(
        row ->
            row.noting(
                "/"
                    + KeyGroupRangeAssignment.assignKeyToParallelOperator(
                        key(type, row), groups, count)));
  }

  private static Object key(String type, Row row) {
    return switch (type) {
      case "String" -> row.key();
      case "Integer" -> Integer.valueOf(row.key());
      case "Long" -> Long.valueOf(row.key());
      case "Double" -> Double.valueOf(row.key());
      case "Boolean" -> Boolean.valueOf(row.key());
      case "Tuple" -> Tuple2.of(row.key(), (int) row.value());
      default -> throw new IllegalArgumentException(type);
    };
  }

  private static DataStream<Row> noteSubtask(DataStream<Row> in, int parallelism) {
    return in.map(
            new RichMapFunction<Row, Row>() {
              @Override
              public Row map(Row row) {
                return row.noting("/" + getRuntimeContext().getTaskInfo().getIndexOfThisSubtask());
              }
            })
        .setParallelism(parallelism);
  }
}
