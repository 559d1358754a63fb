package rxjsdatastream;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.JsonNode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Flink's Kafka connectors. Messages are parsed and formatted in Node. */
final class KafkaConnectors {
  /** The most that a broker allows by default. Flink's own default, an hour, is refused. */
  private static final String TRANSACTION_TIMEOUT_MILLIS = "900000";

  private KafkaConnectors() {}

  static DataStream<byte[]> read(
      StreamExecutionEnvironment env, JsonNode options, String id, int parallelism) {
    var source =
        KafkaSource.<byte[]>builder()
            .setBootstrapServers(String.join(",", texts(options.get("brokers"))))
            .setTopics(texts(options.get("topics")))
            .setStartingOffsets(start(options.get("startFrom")))
            .setProperty("isolation.level", "read_committed")
            .setProperty(
                "partition.discovery.interval.ms", options.get("discoveryInterval").asText())
            .setDeserializer(new ToFrame(parallelism, env.getMaxParallelism()));
    if (options.get("bounded").asBoolean()) source.setBounded(OffsetsInitializer.latest());
    WatermarkStrategy<byte[]> watermarks =
        WatermarkStrategy.forBoundedOutOfOrderness(millis(options.get("maxOutOfOrderness")));
    if (options.has("idleTimeout")) {
      watermarks = watermarks.withIdleness(millis(options.get("idleTimeout")));
    }
    return env.fromSource(source.build(), watermarks, "Kafka").uid(id).setParallelism(parallelism);
  }

  static Sink<byte[]> sink(JsonNode options) {
    var sink =
        KafkaSink.<byte[]>builder()
            .setBootstrapServers(String.join(",", texts(options.get("brokers"))))
            .setRecordSerializer(new FromFrame(options.get("topic").asText()));
    if (options.get("delivery").asText().equals("atLeastOnce")) {
      return sink.setDeliveryGuarantee(DeliveryGuarantee.AT_LEAST_ONCE).build();
    }
    return sink.setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
        .setTransactionalIdPrefix(options.get("transactionalId").asText())
        .setProperty("transaction.timeout.ms", TRANSACTION_TIMEOUT_MILLIS)
        .build();
  }

  private static OffsetsInitializer start(JsonNode from) {
    if (from.isNumber()) return OffsetsInitializer.timestamp(from.asLong());
    return from.asText().equals("latest")
        ? OffsetsInitializer.latest()
        : OffsetsInitializer.earliest();
  }

  private static Duration millis(JsonNode number) {
    return Duration.ofMillis(number.asLong());
  }

  private static List<String> texts(JsonNode array) {
    var texts = new ArrayList<String>();
    array.forEach(element -> texts.add(element.asText()));
    return texts;
  }

  /** Addresses all messages of a partition to one subtask, so that they stay in order. */
  private record ToFrame(int parallelism, int keyGroups)
      implements KafkaRecordDeserializationSchema<byte[]> {
    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> message, Collector<byte[]> out)
        throws IOException {
      if (message.value() == null) {
        throw new IOException(
            "readKafka: the message at offset %d of partition %d of %s has no value."
                .formatted(message.offset(), message.partition(), message.topic()));
      }
      int subtask = Math.floorMod(message.topic().hashCode() + message.partition(), parallelism);
      int firstGroup = (subtask * keyGroups + parallelism - 1) / parallelism;
      out.collect(Frames.of(Frames.TEXT, 0, firstGroup, 1, message.timestamp(), message.value()));
    }

    @Override
    public TypeInformation<byte[]> getProducedType() {
      return Frames.TYPE;
    }
  }

  private record FromFrame(String topic) implements KafkaRecordSerializationSchema<byte[]> {
    @Override
    public ProducerRecord<byte[], byte[]> serialize(
        byte[] frame, KafkaSinkContext context, Long unused) {
      int keyLength = Frames.target(frame);
      int valueStart = Frames.HEADER + Math.max(keyLength, 0);
      byte[] key = keyLength < 0 ? null : Arrays.copyOfRange(frame, Frames.HEADER, valueStart);
      byte[] value = Arrays.copyOfRange(frame, valueStart, frame.length);
      double time = Frames.time(frame);
      return new ProducerRecord<>(topic, null, Double.isNaN(time) ? null : (long) time, key, value);
    }
  }
}
