import { NETWORKS, type Network, type Quake } from './Quake';

/** The part of the USGS's GeoJSON summary format that the dashboard reads. */
export interface Summary {
  readonly features: readonly {
    readonly properties: Omit<Quake, 'region' | 'network'> & { readonly net: string };
  }[];
}

/** The quakes in order of publication. */
export function parseWeek({ features }: Summary): Quake[] {
  return features
    .map(({ properties: { time, updated, mag, place, net } }) => ({
      time,
      updated,
      mag,
      place,
      region: place.replace(/^\d+km [NESW]+ of /, ''),
      network: Object.hasOwn(NETWORKS, net) ? (net as Network) : 'other',
    }))
    .sort((a, b) => a.updated - b.updated);
}
