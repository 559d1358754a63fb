package common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.ObjectMapper;

/** A pipeline and a script, as defined in Scenario.ts. Files hold one JSON value per line. */
public record Scenario(
    String name, String driver, int inputs, JsonNode steps, List<Event> script, boolean fails) {
  private static final ObjectMapper JSON = new ObjectMapper();

  public static List<Scenario> readAll(Path file) throws IOException {
    List<Scenario> scenarios = new ArrayList<>();
    for (String line : Files.readAllLines(file)) scenarios.add(parse(JSON.readTree(line)));
    return scenarios;
  }

  /** Writes the version of the Flink that is running, and then each answer with its name. */
  public static void writeAnswers(Path file, Map<String, List<List<String>>> answers)
      throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add(JSON.writeValueAsString(Map.of("flink", EnvironmentInformation.getVersion())));
    for (var answer : answers.entrySet()) {
      lines.add(JSON.writeValueAsString(List.of(answer.getKey(), answer.getValue())));
    }
    Files.write(file, lines);
  }

  private static Scenario parse(JsonNode json) {
    List<Event> script = new ArrayList<>();
    for (JsonNode event : json.get("script")) {
      Long time = event.has("time") ? event.get("time").asLong() : null;
      Row row = event.has("row") ? parseRow(event.get("row")) : null;
      script.add(new Event(event.get("kind").asText(), event.path("input").asInt(), time, row));
    }
    return new Scenario(
        json.get("name").asText(),
        json.get("driver").asText(),
        script.stream().mapToInt(Event::input).max().orElse(0) + 1,
        json.get("steps"),
        script,
        json.path("fails").asBoolean());
  }

  private static Row parseRow(JsonNode row) {
    double value = Double.parseDouble(row.get(1).asText());
    return new Row(row.get(0).asText(), value, row.get(2).asText());
  }
}
