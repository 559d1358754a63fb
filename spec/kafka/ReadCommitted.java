import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;

/**
 * Prints what Kafka's own read-committed consumer sees in a topic. Each line has a message's
 * partition, the one that Java's producer would choose for its key, and its value.
 */
class ReadCommitted {
  public static void main(String[] args) {
    Map<String, Object> settings =
        Map.of("bootstrap.servers", args[0], "isolation.level", "read_committed");
    var text = new StringDeserializer();
    try (var consumer = new KafkaConsumer<>(settings, text, text)) {
      var partitions =
          consumer.partitionsFor(args[1]).stream()
              .map(each -> new TopicPartition(each.topic(), each.partition()))
              .toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      var ends = consumer.endOffsets(partitions);
      var lines = new StringBuilder();
      while (partitions.stream().anyMatch(each -> consumer.position(each) < ends.get(each))) {
        for (var message : consumer.poll(Duration.ofMillis(100))) {
          int hash = Utils.toPositive(Utils.murmur2(Utils.utf8(message.key())));
          lines.append(message.partition() + "\t" + hash % partitions.size() + "\t");
          lines.append(message.value()).append('\n');
        }
      }
      System.out.print(lines);
    }
  }
}
