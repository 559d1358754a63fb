package rxjsdatastream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Builds the Flink graph of a plan, whose form Plan.ts defines. */
final class JobGraphs {
  private final StreamExecutionEnvironment env;
  private final int keyGroups;
  private final List<DataStream<byte[]>> stages = new ArrayList<>();

  private JobGraphs(Configuration configuration, int keyGroups) {
    this.env = new StreamExecutionEnvironment(configuration).setMaxParallelism(keyGroups);
    this.keyGroups = keyGroups;
  }

  static JobGraph of(JsonNode request, byte[] bundle) {
    var configuration = Configuration.fromMap(textsOf(request.get("configuration")));
    var builder = new JobGraphs(configuration, request.at("/plan/keyGroups").asInt());
    for (JsonNode plan : request.at("/plan/stages")) {
      var stage =
          new Stage(
              builder.stages.size(),
              plan.get("name").asText(),
              plan.get("parallelism").asInt(),
              bundle,
              request.get("node").asText(),
              textsOf(request.get("env")));
      builder.add(stage, plan);
    }
    return builder.env.getStreamGraph().getJobGraph();
  }

  static Map<String, String> textsOf(JsonNode object) {
    var texts = new HashMap<String, String>();
    object.fieldNames().forEachRemaining(name -> texts.put(name, object.get(name).asText()));
    return texts;
  }

  private void add(Stage stage, JsonNode plan) {
    var frames = host(stage, plan).uid(plan.get("id").asText()).setParallelism(stage.parallelism());
    stages.add(frames);
    for (JsonNode sink : plan.get("sinks")) {
      JsonNode connector = sink.get("connector");
      boolean isFile = connector.get("type").asText().equals("fileSink");
      outlet(frames, sink, false)
          .sinkTo(isFile ? FileConnectors.sink(connector) : KafkaConnectors.sink(connector))
          .name(isFile ? "files" : "Kafka")
          .uid(sink.get("id").asText() + " connector")
          .setParallelism(stage.parallelism());
    }
  }

  private SingleOutputStreamOperator<byte[]> host(Stage stage, JsonNode plan) {
    var input = plan.get("inputs").isEmpty() ? read(stage, plan) : exchange(plan.get("inputs"));
    return input.transform(stage.name(), Frames.TYPE, new StageOperator(stage));
  }

  private DataStream<byte[]> read(Stage stage, JsonNode plan) {
    JsonNode connector = plan.path("source");
    String id = plan.get("id").asText() + " connector";
    return switch (connector.path("type").asText()) {
      case "fileSource" -> FileConnectors.read(env, connector, id);
      // Chained to bounded readers, subtasks would finish one by one, and Flink takes no checkpoint
      // of union state meanwhile. After an exchange they finish together.
      case "kafkaSource" ->
          KafkaConnectors.read(env, connector, id, stage.parallelism())
              .keyBy(new KeyGroups(keyGroups), Types.INT);
      default ->
          env.fromSource(new StageSource(), WatermarkStrategy.noWatermarks(), "Node", Frames.TYPE)
              .uid(id)
              .setParallelism(1);
    };
  }

  private DataStream<byte[]> exchange(JsonNode inputs) {
    DataStream<byte[]> all = null;
    for (JsonNode input : inputs) {
      var frames = outlet(stages.get(input.get("stage").asInt()), input, true);
      all = all == null ? frames : all.union(frames);
    }
    return all.keyBy(new KeyGroups(keyGroups), Types.INT);
  }

  private static DataStream<byte[]> outlet(
      DataStream<byte[]> frames, JsonNode reader, boolean leavesTask) {
    var outlet = new Outlet(reader.get("channel").asInt(), leavesTask);
    return frames.transform("out", Frames.TYPE, outlet).setParallelism(frames.getParallelism());
  }
}
