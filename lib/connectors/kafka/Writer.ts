import type { Outgoing } from './serializer';

/** Gets messages into Kafka with one delivery guarantee. */
export interface Writer {
  write(message: Outgoing): void;
  /** Calls `done` in the task once the stream may complete. */
  end(done: () => void): void;
}
