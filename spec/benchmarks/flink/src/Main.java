package nexmark;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Takes a query and a number of events. Runs the job and prints a sample per input line. */
public final class Main {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Map<String, String> SETTINGS =
      Map.of(
          "parallelism.default", "1",
          "state.backend.type", "hashmap",
          "pipeline.object-reuse", "true",
          // A type that would fall back to Kryo fails the job.
          "pipeline.generic-types", "false",
          "jobmanager.bind-host", LOOPBACK,
          "taskmanager.bind-host", LOOPBACK,
          "taskmanager.host", LOOPBACK,
          "rest.bind-address", LOOPBACK,
          "rest.address", LOOPBACK,
          "rest.bind-port", "0");

  public static void main(String[] args) throws Exception {
    String query = args[0];
    int count = ArraySource.count = Integer.parseInt(args[1]);
    if (!query.equals("two-stages")) ArraySource.events = new Generator().generate(count);
    var configuration =
        new MiniClusterConfiguration.Builder()
            .setConfiguration(Configuration.fromMap(SETTINGS))
            .setCommonBindAddress(LOOPBACK)
            .setNumSlotsPerTaskManager(2)
            .build();
    try (var cluster = new MiniCluster(configuration)) {
      cluster.start();
      // Moves the input to the old generation, so that no run pays for that.
      System.gc();
      var requests = new BufferedReader(new InputStreamReader(System.in));
      while (requests.readLine() != null) run(query, cluster);
    }
  }

  private static void run(String query, MiniCluster cluster) throws Exception {
    var env = new StreamExecutionEnvironment(Configuration.fromMap(SETTINGS));
    Queries.define(query, env);
    cluster.executeJobBlocking(env.getStreamGraph().getJobGraph());
    Checksum checksum = Checksum.latest;
    System.out.printf(
        "{\"cost\":%d,\"results\":%d,\"hash\":%d}%n",
        checksum.endNanos - ArraySource.startNanos, checksum.results, checksum.hash);
  }
}
