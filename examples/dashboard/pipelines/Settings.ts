/** All in milliseconds of event time. */
export interface Settings {
  readonly size: number;
  readonly slide: number;
  readonly disorder: number;
  /** The quiet time that ends a swarm. */
  readonly gap: number;
  /** How far back the chart goes. */
  readonly span: number;
}
