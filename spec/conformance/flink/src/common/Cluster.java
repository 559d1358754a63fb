package common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Runs whole pipelines on a MiniCluster, many to a job. An answer is the main and side output. */
public final class Cluster {
  private static final int PIPELINES_PER_JOB = 60;
  private static final Map<String, String> SETTINGS =
      Map.of(
          "rest.address", "127.0.0.1",
          "rest.bind-address", "127.0.0.1",
          "jobmanager.bind-host", "127.0.0.1",
          "taskmanager.host", "127.0.0.1",
          "taskmanager.bind-host", "127.0.0.1",
          "taskmanager.memory.network.min", "128m",
          "taskmanager.memory.network.max", "128m",
          "taskmanager.memory.segment-size", "4kb",
          "pipeline.auto-watermark-interval", "0",
          "execution.buffer-timeout.interval", "0");

  /** Operators are serialized on their way to a task, so they can report only through a static. */
  private static final Map<String, List<String>> OUTPUTS = new ConcurrentHashMap<>();

  public static Map<String, List<List<String>>> run(
      List<Scenario> scenarios, BiFunction<Scenario, DataStream<Row>, DataStream<Row>> pipeline)
      throws Exception {
    Map<String, List<List<String>>> answers = new LinkedHashMap<>();
    for (int from = 0; from < scenarios.size(); from += PIPELINES_PER_JOB) {
      var env =
          StreamExecutionEnvironment.createLocalEnvironment(1, Configuration.fromMap(SETTINGS));
      DataStream<Long> start = env.fromSequence(0, 0);
      int to = Math.min(from + PIPELINES_PER_JOB, scenarios.size());
      for (Scenario scenario : scenarios.subList(from, to)) {
        var input = start.transform("play", TypeInformation.of(Row.class), new Player(scenario));
        var output = (SingleOutputStreamOperator<Row>) pipeline.apply(scenario, input);
        List<String> main = listen(scenario.name(), output);
        List<String> side =
            scenario.steps().get(scenario.steps().size() - 1).path("sideOutput").asBoolean()
                ? listen(scenario.name() + " side", output.getSideOutput(Row.SIDE))
                : List.of();
        answers.put(scenario.name(), List.of(main, side));
      }
      env.execute();
    }
    return answers;
  }

  private static List<String> listen(String id, DataStream<Row> stream) {
    stream.transform("listen", Types.VOID, new Listener(id));
    return OUTPUTS.computeIfAbsent(id, unused -> new ArrayList<>());
  }

  private static final class Player extends AbstractStreamOperator<Row>
      implements OneInputStreamOperator<Long, Row> {
    private final List<Event> script;

    Player(Scenario scenario) {
      script = scenario.script();
    }

    @Override
    public void processElement(StreamRecord<Long> start) {
      for (Event event : script) {
        if (event.kind().equals("record")) output.collect(event.element().asRecord());
        else if (!event.kind().equals("end")) output.emitWatermark(event.element().asWatermark());
      }
    }
  }

  private static final class Listener extends AbstractStreamOperator<Void>
      implements OneInputStreamOperator<Row, Void> {
    private final String id;

    Listener(String id) {
      this.id = id;
    }

    @Override
    public void processElement(StreamRecord<Row> record) {
      OUTPUTS.get(id).add(Lines.of(record));
    }

    @Override
    public void processWatermark(Watermark watermark) {
      OUTPUTS.get(id).add(Lines.of(watermark));
    }
  }
}
