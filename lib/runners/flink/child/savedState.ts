import {
  FORMAT_VERSION,
  type KeyedColumns,
  type SavedInstance,
  type Snapshot,
} from '../../../checkpoints/Checkpoint';
import { DataStreamError } from '../../../engine/DataStreamError';
import type { SubtaskInfo } from '../../../engine/StreamNode';
import type { Codec } from './Codec';
import { Kind, UNKEYED, type Frame, type OutgoingFrame } from './frames';

/** What a subtask saves, and a later one starts from. */
export interface SubtaskState {
  readonly snapshot: Snapshot;
  /** Of all inputs together. */
  readonly watermark: number;
  readonly idleOutputs: readonly string[];
}

/** One key's state, and where in a snapshot it belongs. */
type Entry = readonly [
  operator: string,
  instance: number,
  state: number,
  position: number,
  group: number,
  key: unknown,
  value: unknown,
];

interface Part {
  readonly entries: Entry[];
  /** In the unkeyed part: the snapshot, less its keys. */
  readonly rest?: SubtaskState & SubtaskInfo & { readonly version: number };
}

/**
 * Splits a subtask's state into a frame for each key group, and one for the rest. `ownGroupOf` maps
 * a snapshot's key group to Flink's, or to `UNKEYED` if this subtask does not own that.
 */
export function toStateFrames(
  { snapshot, ...time }: SubtaskState,
  subtask: SubtaskInfo,
  ownGroupOf: (group: number) => number,
  codec: Codec,
): OutgoingFrame[] {
  const parts = new Map<number, Entry[]>([[UNKEYED, []]]);
  const strip = (id: string, instance: SavedInstance, index: number): SavedInstance => {
    const data = codec.revive(instance).map(({ keyed, ...saved }, state) => {
      keyed?.groups.forEach((group, i) => {
        const entry: Entry = [id, index, state, i, group, keyed.keys[i], keyed.states[i]];
        const target = ownGroupOf(group);
        if (!parts.get(target)?.push(entry)) parts.set(target, [entry]);
      });
      return keyed ? { ...saved, keyed: toColumns([]) } : saved;
    });
    return { ...instance, data, classes: new Map() };
  };
  const stripped = { ...snapshot, operators: mapInstances(snapshot, strip) };
  const rest = { ...subtask, ...time, snapshot: stripped, version: FORMAT_VERSION };
  return [...parts].map(([target, entries]) => {
    const part: Part = target === UNKEYED ? { entries, rest } : { entries };
    return { kind: Kind.STATE, target, body: codec.encode(part) };
  });
}

/** Puts earlier subtasks' states together again, each with those of its keys that are in `frames`. */
export function fromStateFrames(
  frames: readonly Frame[],
  { index, parallelism }: SubtaskInfo,
  codec: Codec,
): SubtaskState[] {
  const parts = frames.map(({ body }) => codec.decode<Part>(body));
  const lists = new Map<string, Entry[]>();
  for (const entry of parts.flatMap(({ entries }) => entries)) {
    const place = `${entry[0]} ${entry[1]} ${entry[2]}`;
    if (!lists.get(place)?.push(entry)) lists.set(place, [entry]);
  }
  const refill = (id: string, instance: SavedInstance, at: number): SavedInstance => ({
    ...instance,
    data: instance.data.map((saved, state) => {
      const entries = lists.get(`${id} ${at} ${state}`);
      return entries ? { ...saved, keyed: toColumns(entries.sort((a, b) => a[3] - b[3])) } : saved;
    }),
  });
  return parts
    .flatMap(({ rest }) => rest ?? [])
    .filter((rest) => rest.parallelism !== parallelism || rest.index === index)
    .map(({ snapshot, watermark, idleOutputs, version }) => {
      if (version !== FORMAT_VERSION) throw otherVersion(version);
      const operators = mapInstances(snapshot, refill);
      return { snapshot: { ...snapshot, operators }, watermark, idleOutputs };
    });
}

function mapInstances(
  { operators }: Snapshot,
  change: (id: string, instance: SavedInstance, index: number) => SavedInstance,
): Snapshot['operators'] {
  return new Map(
    [...operators].map(([id, instances]) => [id, instances.map((each, i) => change(id, each, i))]),
  );
}

function toColumns(entries: readonly Entry[]): KeyedColumns {
  return {
    groups: Uint16Array.from(entries, (entry) => entry[4]),
    keys: entries.map((entry) => entry[5]),
    states: entries.map((entry) => entry[6]),
  };
}

function otherVersion(version: number): Error {
  const message = `the state has format ${version}, and this version reads ${FORMAT_VERSION}.`;
  return new DataStreamError('CHECKPOINT_MISMATCH', 'submit', message);
}
