package flink2;

import static common.Lines.number;
import static java.util.stream.Collectors.joining;

import common.Lines;
import common.Row;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.*;

/** One state of each kind, read and written as a row's note commands. */
final class States {
  private final ValueState<Double> value;
  private final ListState<Double> list;
  private final MapState<Double, Double> map;
  private final ReducingState<Double> reducing;
  private final AggregatingState<Row, Double> aggregating;

  States(RuntimeContext context, StateTtlConfig ttl) {
    var type = Double.class;
    value = context.getState(with(ttl, new ValueStateDescriptor<>("value", type)));
    list = context.getListState(with(ttl, new ListStateDescriptor<>("list", type)));
    map = context.getMapState(with(ttl, new MapStateDescriptor<>("map", type, type)));
    reducing =
        context.getReducingState(
            with(ttl, new ReducingStateDescriptor<>("reducing", (a, b) -> a - b, type)));
    aggregating =
        context.getAggregatingState(
            with(
                ttl,
                new AggregatingStateDescriptor<>("aggregating", new Windows.SumOfSquares(), type)));
  }

  /** Carries out a command, and returns what it read. */
  String run(String command, Row row) throws Exception {
    double n = row.value();
    switch (command) {
      case "value.get":
        return number(value.value());
      case "list.get":
        return stream(list.get()).map(Lines::number).collect(joining(","));
      case "map.get":
        return number(map.get(n % 3));
      case "map.contains":
        return String.valueOf(map.contains(n % 3));
      case "map.entries":
        return stream(map.entries())
            .map(entry -> number(entry.getKey()) + ":" + number(entry.getValue()))
            .sorted()
            .collect(joining(","));
      case "reducing.get":
        return number(reducing.get());
      case "aggregating.get":
        return number(aggregating.get());
      default:
        write(command, row, n);
        return "";
    }
  }

  private void write(String command, Row row, double n) throws Exception {
    switch (command) {
      case "value.update" -> value.update(n);
      case "value.clear" -> value.clear();
      case "list.add" -> list.add(n);
      case "list.update" -> list.update(n % 3 == 0 ? List.of() : List.of(n, n + 1));
      case "list.clear" -> list.clear();
      case "map.put" -> map.put(n % 3, n);
      case "map.remove" -> map.remove(n % 3);
      case "map.clear" -> map.clear();
      case "reducing.add" -> reducing.add(n);
      case "reducing.clear" -> reducing.clear();
      case "aggregating.add" -> aggregating.add(row);
      case "aggregating.clear" -> aggregating.clear();
      default -> throw new IllegalArgumentException(command);
    }
  }

  private static <D extends StateDescriptor<?, ?>> D with(StateTtlConfig ttl, D descriptor) {
    if (ttl.isEnabled()) descriptor.enableTimeToLive(ttl);
    return descriptor;
  }

  private static <T> Stream<T> stream(Iterable<T> items) {
    return StreamSupport.stream(items.spliterator(), false);
  }
}
