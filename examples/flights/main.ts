import { addSink, execute, fromCollection, map, print } from 'rxjs-datastream';
import { readFlights, type Flight } from './flights';
import { analyseDelays } from './job';
import { EXTREMES_HEADING, formatExtreme, formatRanking, RANKINGS_HEADING } from './report';

// A reader such as `head` may leave before the report ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const { rankings$, extremes$ } = analyseDelays(fromCollection(readFlights()));
const extremes: Flight[] = [];

console.log(RANKINGS_HEADING);
await execute([
  rankings$.pipe(map(formatRanking), print()),
  extremes$.pipe(addSink((flight) => extremes.push(flight))),
]).done;

console.log(['', EXTREMES_HEADING, ...extremes.map(formatExtreme)].join('\n'));
