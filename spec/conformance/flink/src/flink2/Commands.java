package flink2;

import common.Lines;
import common.Row;
import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apache.flink.api.common.state.StateTtlConfig.UpdateType;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;

/** Keyed process functions that do what each row's note says, and report what they see. */
final class Commands implements Serializable {
  private final StateTtlConfig ttl;
  private final boolean showsClock;
  private transient States states;

  private Commands(JsonNode step) {
    showsClock = step.path("showsClock").asBoolean();
    var update =
        step.path("updateOnRead").asBoolean()
            ? UpdateType.OnReadAndWrite
            : UpdateType.OnCreateAndWrite;
    ttl =
        step.has("ttl")
            ? StateTtlConfig.newBuilder(WindowParts.millis(step, "ttl"))
                .setUpdateType(update)
                .build()
            : StateTtlConfig.DISABLED;
  }

  private Row onRow(Row row, Long timestamp, TimerService timers, Consumer<Row> side)
      throws Exception {
    long time = (long) row.value();
    String read = "";
    switch (row.note()) {
      case "event.set" -> timers.registerEventTimeTimer(time);
      case "event.delete" -> timers.deleteEventTimeTimer(time);
      case "processing.set" -> timers.registerProcessingTimeTimer(time);
      case "processing.delete" -> timers.deleteProcessingTimeTimer(time);
      case "side" -> side.accept(row);
      default -> {
        if (row.note().matches("[a-z]+\\.[a-z]+")) read = states.run(row.note(), row);
        else {
          // The result of an earlier step.
          states.run("value.update", row);
          timers.registerEventTimeTimer(timestamp + Math.abs(time) % 7);
        }
      }
    }
    return row.noting("=" + read + " " + Lines.time(timestamp) + " " + clocks(timers));
  }

  private Row onTimer(
      String key, long time, TimeDomain domain, TimerService timers, Consumer<Row> side)
      throws Exception {
    boolean event = domain == TimeDomain.EVENT_TIME;
    if (time % 3 == 0 && event) timers.registerEventTimeTimer(time + 4);
    if (time % 3 == 0 && !event) timers.registerProcessingTimeTimer(time + 4);
    Row row = new Row(key, time, event ? "event" : "processing");
    if (time % 2 == 0) side.accept(row);
    return row.noting("=" + states.run("value.get", row) + " " + clocks(timers));
  }

  private String clocks(TimerService timers) {
    return Lines.time(timers.currentWatermark())
        + (showsClock ? " " + timers.currentProcessingTime() : "");
  }

  static KeyedProcessFunction<String, Row, Row> oneInput(JsonNode step) {
    Commands commands = new Commands(step);
    return new KeyedProcessFunction<String, Row, Row>() {
      @Override
      public void open(OpenContext unused) {
        commands.states = new States(getRuntimeContext(), commands.ttl);
      }

      @Override
      public void processElement(Row row, Context c, Collector<Row> out) throws Exception {
        out.collect(
            commands.onRow(row, c.timestamp(), c.timerService(), r -> c.output(Row.SIDE, r)));
      }

      @Override
      public void onTimer(long time, OnTimerContext c, Collector<Row> out) throws Exception {
        out.collect(
            commands.onTimer(
                c.getCurrentKey(),
                time,
                c.timeDomain(),
                c.timerService(),
                r -> c.output(Row.SIDE, r)));
      }
    };
  }

  static KeyedCoProcessFunction<String, Row, Row, Row> twoInputs(JsonNode step) {
    Commands commands = new Commands(step);
    return new KeyedCoProcessFunction<String, Row, Row, Row>() {
      @Override
      public void open(OpenContext unused) {
        commands.states = new States(getRuntimeContext(), commands.ttl);
      }

      @Override
      public void processElement1(Row row, Context c, Collector<Row> out) throws Exception {
        out.collect(
            commands.onRow(row, c.timestamp(), c.timerService(), r -> c.output(Row.SIDE, r)));
      }

      @Override
      public void processElement2(Row row, Context c, Collector<Row> out) throws Exception {
        out.collect(
            commands
                .onRow(row, c.timestamp(), c.timerService(), r -> c.output(Row.SIDE, r))
                .noting(">"));
      }

      @Override
      public void onTimer(long time, OnTimerContext c, Collector<Row> out) throws Exception {
        out.collect(
            commands.onTimer(
                c.getCurrentKey(),
                time,
                c.timeDomain(),
                c.timerService(),
                r -> c.output(Row.SIDE, r)));
      }
    };
  }
}
