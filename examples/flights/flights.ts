import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

export interface Flight {
  /** The local date and time in the data, as epoch milliseconds of that same reading in UTC. */
  readonly time: number;
  /** Minutes behind schedule; negative if early. */
  readonly delay: number;
  readonly origin: string;
  readonly destination: string;
}

type Row = Omit<Flight, 'time'> & { readonly date: string };

/**
 * 20,000 US flights from January to March 2001, in order of time. The data is from the U.S. Bureau
 * of Transportation Statistics, as packaged in vega-datasets.
 */
export async function* readFlights(): AsyncGenerator<Flight> {
  // The package's own loader would download the file, and its exports hide the data folder.
  const entry = pathToFileURL(createRequire(import.meta.url).resolve('vega-datasets'));
  const json = await readFile(new URL('../data/flights-20k.json', entry), 'utf8');
  for (const { date, delay, origin, destination } of JSON.parse(json) as Row[]) {
    yield { time: parseDate(date), delay, origin, destination };
  }
}

/** Dates look like `2001/01/31 18:05`. With no zone, `Date.parse` would use the machine's. */
function parseDate(date: string): number {
  return Date.parse(`${date.replaceAll('/', '-').replace(' ', 'T')}Z`);
}
