// The package's own loader would download the file, and its exports hide the data folder.
import url from '../../../node_modules/vega-datasets/data/earthquakes.json?url';
import { parseWeek } from './parseWeek';
import type { Quake } from './Quake';

/** All that the U.S. Geological Survey recorded from 31 January to 7 February 2018. */
export async function loadWeek(): Promise<Quake[]> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The earthquakes did not load (HTTP ${response.status}).`);
  return parseWeek(await response.json());
}
