package flink2;

import common.Event;
import common.Lines;
import common.Row;
import common.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.transformations.PartitionTransformation;
import org.apache.flink.streaming.api.transformations.UnionTransformation;
import org.apache.flink.streaming.runtime.streamrecord.StreamElement;
import org.apache.flink.util.function.ThrowingConsumer;

/**
 * Builds a pipeline with the DataStream API, puts each of its operators in a test harness, and
 * plays the script. An answer is what came out after each event.
 */
final class Harnesses {
  interface Port extends ThrowingConsumer<StreamElement, Exception> {}

  private final Clock clock;
  private final List<Harness> harnesses = new ArrayList<>();
  private final Map<Transformation<?>, Port> sources = new HashMap<>();

  private Harnesses(Clock clock) {
    this.clock = clock;
  }

  static List<List<String>> run(Scenario scenario) throws Exception {
    Harnesses job = new Harnesses(new Clock());
    try {
      return job.play(scenario);
    } catch (Exception cause) {
      throw new IllegalStateException(scenario.name(), cause);
    } finally {
      for (Harness harness : job.harnesses) harness.close();
    }
  }

  private List<List<String>> play(Scenario scenario) throws Exception {
    var env = new StreamExecutionEnvironment().setParallelism(1);
    List<DataStream<Row>> inputs = new ArrayList<>();
    for (int i = 0; i < scenario.inputs(); i++) {
      inputs.add(env.fromData(TypeInformation.of(Row.class), new Row("", 0, "")));
      sources.put(inputs.get(i).getTransformation(), null);
    }
    List<String> lines = new ArrayList<>();
    connect(Steps.build(scenario, inputs).getTransformation(), out -> lines.add(Lines.of(out)));

    List<List<String>> answer = new ArrayList<>();
    for (Event event : scenario.script()) {
      try {
        if (event.kind().equals("clock")) tickTo(event.time());
        else sources.get(inputs.get(event.input()).getTransformation()).accept(event.element());
        setTime(clock.getCurrentProcessingTime());
      } catch (Exception failure) {
        if (!scenario.fails()) throw failure;
        answer.add(List.of("failed"));
        break;
      }
      for (Harness harness : harnesses)
        harness.drainSide(out -> lines.add("side " + Lines.of(out)));
      answer.add(List.copyOf(lines));
      lines.clear();
    }
    return answer;
  }

  private void connect(Transformation<?> node, Port out) throws Exception {
    if (sources.containsKey(node)) {
      sources.put(node, out);
      return;
    }
    List<Port> ports;
    if (node instanceof PartitionTransformation) ports = List.of(out);
    else if (node instanceof UnionTransformation)
      ports = Channels.merging(node.getInputs().size(), out);
    else {
      Harness harness = new Harness(node, clock, out);
      harnesses.add(0, harness);
      ports = harness.ports();
    }
    for (int i = 0; i < ports.size(); i++) connect(node.getInputs().get(i), ports.get(i));
  }

  private void tickTo(long time) throws Exception {
    while (clock.getCurrentProcessingTime() < time) setTime(clock.getCurrentProcessingTime() + 1);
  }

  private void setTime(long time) throws Exception {
    for (Harness harness : harnesses) harness.setTtlTime(time);
    clock.setCurrentTime(time);
    for (Harness harness : harnesses) harness.drain();
  }
}
