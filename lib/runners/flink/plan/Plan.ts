import type { ConnectorDescription } from '../../../engine/StreamNode';

/** A job as the Java side builds it. JobGraphs.java reads this as JSON. */
export interface Plan {
  readonly keyGroups: number;
  /** Each comes after those that it reads. */
  readonly stages: readonly StagePlan[];
}

export interface StagePlan {
  /** Flink's uid, by which a savepoint's state finds the stage. */
  readonly id: string;
  readonly name: string;
  readonly parallelism: number;
  /** Set if one of Flink's connectors feeds the stage. */
  readonly source?: ConnectorDescription;
  /** A channel is one output of one stage, numbered across the job. */
  readonly inputs: readonly { readonly stage: number; readonly channel: number }[];
  readonly sinks: readonly SinkPlan[];
}

export interface SinkPlan {
  readonly id: string;
  readonly channel: number;
  readonly connector: ConnectorDescription;
}
