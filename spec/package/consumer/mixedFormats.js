// Runs jobs whose operators come from both builds, and compares them with the ESM build alone.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as rx from 'rxjs';
import * as esm from 'rxjs-datastream';

const cjs = createRequire(import.meta.url)('rxjs-datastream');
assert.notEqual(cjs.keyBy, esm.keyBy);

const times = [1, 2, 12, 3, 14, 25, 26, 31];
const rows = times.map((time, index) => ({ id: index % 2, time, n: index + 1 }));
const all = (stream) => rx.lastValueFrom(stream.pipe(rx.toArray()));
const timed = (ds) => ds.fromCollection(rows).pipe(ds.assignTimestamps('time'));
const windowed = (ds, options) =>
  timed(ds).pipe(ds.keyBy('id'), ds.window(ds.sliding(10, 5), options));

const jobs = {
  windows: (ds) => all(windowed(ds).pipe(ds.aggregate({ n: ds.agg.sum('n') }))),
  panes: (ds) => all(windowed(ds).pipe(rx.filter(Boolean), ds.sum('n'), ds.toStreamElements())),
  fusion(ds) {
    // Fused, a window adds each record as it comes. Unfused, it would wait for the pane.
    const calls = [];
    const note = (name) => (row) => (calls.push(name), row.n);
    const totals$ = timed(ds).pipe(
      rx.tap(note('read')),
      ds.keyBy('id'),
      ds.window(ds.tumbling(100)),
      ds.aggregate(ds.agg.sum(note('add'))),
    );
    return all(totals$).then(() => (assert.deepEqual(calls.slice(0, 2), ['read', 'add']), calls));
  },
  sideOutput(ds) {
    const lateOutput = ds.outputTag('late');
    const totals$ = windowed(ds, { lateOutput }).pipe(ds.sum('n'));
    return all(totals$.pipe(ds.union(totals$.pipe(ds.getSideOutput(lateOutput)))));
  },
  split(ds) {
    const split$ = ds.fromCollection(rows.values()).pipe(ds.split(({ id }) => `id${id}`));
    return all(split$.pipe(ds.select('id0'), ds.union(split$.pipe(ds.select('id1')))));
  },
  keyedInputs(ds) {
    const keyed$ = timed(ds).pipe(ds.keyBy('id'), rx.filter(Boolean));
    const seen = ds.listState('seen', { ttl: '1h' });
    const note = (row, context) => {
      context.getState(seen).add(row.n);
      return [[context.key, context.getState(seen).get().length]];
    };
    return all(
      keyed$.pipe(
        ds.connect(keyed$),
        ds.coProcess({ processElement1: note, processElement2: note }),
      ),
    );
  },
  subtasks: (ds) =>
    all(timed(ds).pipe(ds.rebalance(2), ds.perSubtask(ds.map(({ n }) => n)), ds.gather())),
  async checkpoints(ds) {
    const storage = ds.memoryStorage();
    const totals$ = windowed(ds).pipe(ds.sum('n'), ds.checkpointed({ storage }));
    const resumed = [...(await all(totals$.pipe(rx.take(3)))), ...(await all(totals$))];
    assert.deepEqual(resumed, await all(windowed(ds).pipe(ds.sum('n'))));
    return resumed;
  },
  async errors(ds) {
    const error = await all(rx.of({}).pipe(ds.keyBy('id'))).catch((error) => error);
    assert.ok(error instanceof ds.DataStreamError);
    assert.ok(!(new Error('other') instanceof ds.DataStreamError));
    return error.code;
  },
};

/** Takes the nth export that a job asks for from the build that bit n of `choices` names. */
function mix(choices) {
  let asked = 0;
  return new Proxy({}, { get: (_, name) => ((choices >> (asked++ % 8)) & 1 ? cjs : esm)[name] });
}

for (const [name, job] of Object.entries(jobs)) {
  const expected = await job(esm);
  assert.ok(expected.length > 0, name);
  for (let choices = 1; choices < 256; choices++) {
    assert.deepEqual([name, choices, await job(mix(choices))], [name, choices, expected]);
  }
}
console.log('all agree');
