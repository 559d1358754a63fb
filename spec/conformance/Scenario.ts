/** The one record type: every step takes and gives rows, so any step can follow any other. */
export type Row = readonly [key: string, value: number, note: string];

/** One line of a script: something arrives on an input (0 by default), or the clock moves. */
export type Event = { readonly input?: number } & (
  | { readonly kind: 'record'; readonly row: Row; readonly time?: number }
  | { readonly kind: 'watermark' | 'clock'; readonly time: number }
  | { readonly kind: 'idle' | 'active' | 'end' }
);

export interface Assigner {
  readonly type: 'tumbling' | 'sliding' | 'session' | 'dynamicSession' | 'global';
  readonly size?: number;
  readonly slide?: number;
  readonly offset?: number;
  readonly time?: 'event' | 'processing';
}

export interface Trigger {
  readonly type:
    | 'eventTime'
    | 'processingTime'
    | 'count'
    | 'delta'
    | 'continuousEventTime'
    | 'continuousProcessingTime';
  readonly amount?: number;
  readonly purging?: boolean;
}

export interface Evictor {
  readonly type: 'count' | 'time' | 'delta';
  readonly amount: number;
  readonly after?: boolean;
}

export type Reduction =
  'reduce' | 'sum' | `${'min' | 'max'}${'' | 'By'}` | `last${'Min' | 'Max'}By`;
export type WindowFunction = Reduction | 'aggregate' | 'list' | 'sortedList';

export interface Windowing {
  readonly assigner: Assigner;
  readonly trigger?: Trigger;
  readonly evictor?: Evictor;
  readonly lateness?: number;
  readonly fn: WindowFunction;
}

export interface Processing {
  readonly ttl?: number;
  readonly updateOnRead?: boolean;
  /** Whether the results show processing time, which only a harness controls. */
  readonly showsClock?: boolean;
}

export interface Interval {
  readonly lower: number;
  readonly upper: number;
  readonly lowerExclusive?: boolean;
  readonly upperExclusive?: boolean;
}

export type KeyType = 'String' | 'Integer' | 'Long' | 'Double' | 'Boolean' | 'Tuple';

/** An operator. Only the first step may read further inputs, and only the last has a side output. */
export type Step = { readonly sideOutput?: boolean } & (
  | { readonly op: 'filter' | 'flatMap' | 'union' | 'coMap' }
  | { readonly op: 'assignTimestamps'; readonly bound: number }
  | { readonly op: 'rolling'; readonly fn: Reduction }
  | ({ readonly op: 'window' | 'windowAll' | 'join' | 'coGroup' } & Windowing)
  | {
      readonly op: 'countWindow';
      readonly size: number;
      readonly slide?: number;
      readonly fn: WindowFunction;
    }
  | ({ readonly op: 'keyedProcess' | 'keyedCoProcess' } & Processing)
  | ({ readonly op: 'intervalJoin' } & Interval)
  | { readonly op: 'keyGroups'; readonly keyType: KeyType; readonly parallelism: number }
  | {
      readonly op: 'partition';
      readonly by: 'key' | 'value' | 'broadcast';
      readonly parallelism: number;
      readonly rescale?: number;
    }
  | { readonly op: 'iterate'; readonly by: number }
);

/** A pipeline and its input, as data that both Flink and this library can run. */
export interface Scenario {
  /** The family, a slash, and a seed or a title. */
  readonly name: string;
  /** Whether Flink runs it in its operator test harnesses or on a MiniCluster. */
  readonly driver: 'harness' | 'cluster';
  readonly steps: readonly Step[];
  readonly script: readonly Event[];
  /** Whether the job is meant to fail. Otherwise a failure, even on both sides, is no answer. */
  readonly fails?: boolean;
}

/**
 * Lines such as `9 key 3 note` (a record with timestamp 9), `side 9 key 3 note`, `watermark 9` and
 * `idle`. From a harness, a list for each event of the script; from a cluster, the main output and
 * the side output.
 */
export type Answer = readonly (readonly string[])[];
