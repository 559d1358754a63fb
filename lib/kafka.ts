export type { KafkaConnection } from './connectors/kafka/KafkaConnection';
export type { KafkaMessage } from './connectors/kafka/deserializer';
export type { KafkaOutput } from './connectors/kafka/serializer';
export { readKafka, type ReadKafkaOptions } from './connectors/kafka/readKafka';
export { writeKafka, type WriteKafkaOptions } from './connectors/kafka/writeKafka';
