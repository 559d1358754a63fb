package rxjsdatastream;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.ObjectMapper;
import org.apache.flink.util.FileUtils;

/**
 * Submits the job in a folder, and prints where it runs. An embedded cluster then lasts until the
 * standard input closes. Everything else is asked of Flink's REST API, by Node.
 */
public final class Submit {
  private static final String LOOPBACK = "127.0.0.1";

  private Submit() {}

  public static void main(String[] args) {
    int status = 0;
    var released = CompletableFuture.runAsync(Submit::awaitEndOfInput);
    try {
      JsonNode request = new ObjectMapper().readTree(Path.of(args[0], "request.json").toFile());
      JobGraph job = JobGraphs.of(request, Files.readAllBytes(Path.of(args[0], "job.mjs")));
      if (request.has("address")) toCluster(job, request);
      else toEmbedded(job, request, released);
    } catch (Throwable failure) {
      failure.printStackTrace();
      status = 1;
    }
    // The submitter may have been interrupted or killed, and then cannot remove the folder.
    if (released.isDone()) FileUtils.deleteDirectoryQuietly(Path.of(args[0]).toFile());
    System.exit(status);
  }

  private static void awaitEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException broken) {
      // That too means that the submitter has gone.
    }
  }

  private static void toCluster(JobGraph job, JsonNode request) throws Exception {
    var address = URI.create(request.get("address").asText());
    for (JsonNode jar : request.get("jars")) {
      job.addJar(new org.apache.flink.core.fs.Path(Path.of(jar.asText()).toUri()));
    }
    var configuration = Configuration.fromMap(JobGraphs.textsOf(request.get("configuration")));
    configuration.setString("rest.address", address.getHost());
    configuration.setString("rest.port", "" + (address.getPort() < 0 ? 80 : address.getPort()));
    try (var client = new RestClusterClient<>(configuration, "rxjs-datastream")) {
      client.submitJob(job).get();
    }
    announce(job, address);
  }

  private static void toEmbedded(JobGraph job, JsonNode request, CompletableFuture<Void> released)
      throws Exception {
    var configuration =
        Configuration.fromMap(
            Map.of(
                "jobmanager.bind-host", LOOPBACK,
                "taskmanager.bind-host", LOOPBACK,
                "taskmanager.host", LOOPBACK,
                "rest.bind-address", LOOPBACK,
                "rest.address", LOOPBACK,
                "rest.bind-port", "0",
                "taskmanager.numberOfTaskSlots", "" + job.getMaximumParallelism()));
    JobGraphs.textsOf(request.get("configuration")).forEach(configuration::setString);
    var settings =
        new MiniClusterConfiguration.Builder()
            .setConfiguration(configuration)
            .setCommonBindAddress(LOOPBACK)
            .setNumSlotsPerTaskManager(configuration.get(TaskManagerOptions.NUM_TASK_SLOTS))
            .build();
    try (var cluster = new MiniCluster(settings)) {
      cluster.start();
      if (released.isDone()) return;
      cluster.submitJob(job).get();
      announce(job, cluster.getRestAddress().get());
      released.get();
    }
  }

  private static void announce(JobGraph job, URI address) {
    System.out.println("rxjs-datastream submitted " + job.getJobID() + " " + address);
  }
}
