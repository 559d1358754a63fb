package flink1;

import common.Cluster;
import common.Row;
import common.Scenario;
import java.nio.file.Path;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Answers the scenarios of {@code iterate}, which Flink 2 no longer has. */
public final class Main {
  /** A loop ends only after this long without feedback. It must outlast a slow start. */
  private static final long MAX_WAIT_MILLIS = 20_000;

  public static void main(String[] args) throws Exception {
    var scenarios = Scenario.readAll(Path.of(args[0]));
    Scenario.writeAnswers(Path.of(args[1]), Cluster.run(scenarios, Main::countDown));
  }

  @SuppressWarnings("deprecation")
  private static DataStream<Row> countDown(Scenario scenario, DataStream<Row> input) {
    int by = scenario.steps().get(0).get("by").asInt();
    var loop = input.iterate(MAX_WAIT_MILLIS);
    var body = loop.map(row -> new Row(row.key(), row.value() - by, row.note() + "'"));
    loop.closeWith(body.filter(row -> row.value() > 0));
    return body.filter(row -> row.value() <= by);
  }
}
