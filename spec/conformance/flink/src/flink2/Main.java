package flink2;

import common.Cluster;
import common.Scenario;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads scenarios from the first file named, and writes Flink's answers to the second. */
public final class Main {
  public static void main(String[] args) throws Exception {
    List<Scenario> scenarios = Scenario.readAll(Path.of(args[0]));
    Map<String, List<List<String>>> answers = new LinkedHashMap<>();
    for (Scenario scenario : drivenBy("harness", scenarios)) {
      answers.put(scenario.name(), Harnesses.run(scenario));
    }
    answers.putAll(
        Cluster.run(
            drivenBy("cluster", scenarios),
            (scenario, input) -> Steps.build(scenario, List.of(input))));
    Scenario.writeAnswers(Path.of(args[1]), answers);
  }

  private static List<Scenario> drivenBy(String driver, List<Scenario> scenarios) {
    return scenarios.stream().filter(scenario -> scenario.driver().equals(driver)).toList();
  }
}
