import { Deserializer, Serializer } from 'node:v8';
import type { Copied } from '../../../checkpoints/Checkpoint';
import { ClassRegistry, type Classes } from '../../../checkpoints/ClassRegistry';
import { StateCopier } from '../../../checkpoints/StateCopier';
import { DataStreamError } from '../../../engine/DataStreamError';
import type { Batch } from '../../stage/Batch';
import { fromColumn, toColumn, type Column } from './columns';

const NAME = 'submit';

/** Turns records and state into bytes. Instances of the registered classes keep their class. */
export class Codec {
  private readonly registry: ClassRegistry;

  constructor(classes: Classes | undefined) {
    this.registry = new ClassRegistry(NAME, classes);
  }

  /** `sender` is the operator that emitted the records, for errors to name. */
  encodeBatch({ codes, times, values }: Batch, sender: string): Buffer {
    const copier = new StateCopier(sender, this.registry, (what) => unsendable(sender, what));
    const column = toColumn(values, (rest) => rest.map((value) => copier.copy(value)));
    return serialize({ data: [codes, times, column], classes: copier.classes });
  }

  decodeBatch(bytes: Buffer): Batch {
    const [codes, times, column] = this.decode<[Uint32Array, Float64Array, Column]>(bytes);
    return { codes, times, values: fromColumn(column) as unknown[] };
  }

  encode(value: unknown): Buffer {
    const copier = new StateCopier(NAME, this.registry);
    return serialize({ data: copier.copy(value), classes: copier.classes });
  }

  decode<T>(bytes: Buffer): T {
    const deserializer = new Deserializer(bytes);
    deserializer.readHeader();
    return this.revive(deserializer.readValue() as Copied<T>);
  }

  revive<T>(copied: Copied<T>): T {
    return this.registry.revive(NAME, copied);
  }
}

function serialize(copied: Copied<unknown>): Buffer {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(copied);
  return serializer.releaseBuffer();
}

function unsendable(sender: string, what: string): Error {
  const message =
    `emitted a record with ${what} in it, which cannot be sent to another process. ` +
    "Emit plain data, or add the class to the job module's export classes.";
  return new DataStreamError('INVALID_RECORD', sender, message);
}
