package flink2;

import static java.util.stream.Collectors.joining;

import common.Lines;
import common.Row;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.functions.AggregateFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.streaming.api.datastream.AllWindowedStream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.WindowedStream;
import org.apache.flink.streaming.api.windowing.windows.TimeWindow;
import org.apache.flink.streaming.api.windowing.windows.Window;

/** Windowed steps and their window functions. */
@SuppressWarnings("unchecked")
final class Windows {
  private static final TypeInformation<Row> ROW = TypeInformation.of(Row.class);

  static DataStream<Row> keyed(JsonNode step, KeyedStream<Row, String> in) {
    WindowedStream<Row, String, Window> windows =
        in.window(WindowParts.assigner(step.get("assigner")));
    if (step.has("trigger")) windows.trigger(WindowParts.trigger(step.get("trigger")));
    if (step.has("evictor")) windows.evictor(WindowParts.evictor(step.get("evictor")));
    if (step.path("sideOutput").asBoolean()) windows.sideOutputLateData(Row.SIDE);
    return evaluate(step, windows.allowedLateness(WindowParts.millis(step, "lateness")));
  }

  static DataStream<Row> all(JsonNode step, DataStream<Row> in) {
    AllWindowedStream<Row, Window> windows =
        in.windowAll(WindowParts.assigner(step.get("assigner")));
    if (step.has("trigger")) windows.trigger(WindowParts.trigger(step.get("trigger")));
    if (step.has("evictor")) windows.evictor(WindowParts.evictor(step.get("evictor")));
    if (step.path("sideOutput").asBoolean()) windows.sideOutputLateData(Row.SIDE);
    boolean sorted = step.get("fn").asText().equals("sortedList");
    return windows
        .allowedLateness(WindowParts.millis(step, "lateness"))
        .apply((window, rows, out) -> out.collect(list("all", window, rows, sorted)), ROW);
  }

  static DataStream<Row> counted(JsonNode step, KeyedStream<Row, String> in) {
    long size = step.get("size").asLong();
    return evaluate(
        step,
        step.has("slide")
            ? in.countWindow(size, step.get("slide").asLong())
            : in.countWindow(size));
  }

  private static <W extends Window> DataStream<Row> evaluate(
      JsonNode step, WindowedStream<Row, String, W> in) {
    String fn = step.get("fn").asText();
    return switch (fn) {
      case "list", "sortedList" ->
          in.apply(
              (key, window, rows, out) ->
                  out.collect(list(key, window, rows, fn.equals("sortedList"))),
              ROW);
      case "aggregate" ->
          in.<Double, Double, Row>aggregate(
              new SumOfSquares(),
              (key, window, sums, out) ->
                  out.collect(new Row(key, sums.iterator().next(), bounds(window))),
              TypeInformation.of(Double.class),
              ROW);
      case "reduce" -> in.reduce(Row::combine);
      case "sum" -> in.sum(Row.VALUE);
      case "min" -> in.min(Row.VALUE);
      case "max" -> in.max(Row.VALUE);
      case "minBy", "lastMinBy" -> in.minBy(Row.VALUE, fn.equals("minBy"));
      case "maxBy", "lastMaxBy" -> in.maxBy(Row.VALUE, fn.equals("maxBy"));
      default -> throw new IllegalArgumentException(fn);
    };
  }

  private static Row list(String key, Window window, Iterable<Row> rows, boolean sorted) {
    double sum = StreamSupport.stream(rows.spliterator(), false).mapToDouble(Row::value).sum();
    return new Row(key, sum, bounds(window) + notes(rows, sorted));
  }

  static String notes(Iterable<Row> rows, boolean sorted) {
    var notes = StreamSupport.stream(rows.spliterator(), false).map(Row::note);
    return (sorted ? notes.sorted() : notes).collect(joining());
  }

  private static String bounds(Window window) {
    if (!(window instanceof TimeWindow time)) return "[-Infinity,Infinity)";
    return "[" + Lines.time(time.getStart()) + "," + Lines.time(time.getEnd()) + ")";
  }

  static final class SumOfSquares implements AggregateFunction<Row, Double, Double> {
    @Override
    public Double createAccumulator() {
      return 0.0;
    }

    @Override
    public Double add(Row row, Double sum) {
      return sum + row.value() * row.value();
    }

    @Override
    public Double getResult(Double sum) {
      return sum;
    }

    @Override
    public Double merge(Double a, Double b) {
      return a + b;
    }
  }
}
