/** Times are epoch milliseconds. */
export interface Quake {
  /** When the ground shook: event time. */
  readonly time: number;
  /** When the record was last published, which is the order of arrival. */
  readonly updated: number;
  readonly mag: number;
  /** As in `4km W of Castaic, CA`. */
  readonly place: string;
  /** The place without its distance and bearing. */
  readonly region: string;
  readonly network: Network;
}

/** The five seismic networks that report the most, by their USGS codes, and the rest. */
export const NETWORKS = {
  ci: 'Southern California',
  nc: 'Northern California',
  ak: 'Alaska',
  nn: 'Nevada',
  us: 'Worldwide',
  other: 'Other networks',
} as const;

export type Network = keyof typeof NETWORKS;
