import * as rx from 'rxjs';
import * as ds from 'rxjs-datastream';
import { bad, type Call, type Family, type Reading } from '../Family';

const keyed = (source: rx.Observable<Reading>) =>
  source.pipe(ds.assignTimestamps('time'), ds.keyBy('id'));
const seen = ds.listState<number>('seen', { ttl: '1s' });
const rules = ds.broadcastState<string, number>('rules');

const listing = (call: Call) => (r: Reading, ctx: ds.KeyedProcessContext<string>) => {
  ctx.getState(seen).add(r.value);
  return call([ctx.getState(seen).get()]);
};

const broadcasting =
  (holdUntilBroadcast: boolean) => (call: Call) => (source: rx.Observable<Reading>) =>
    keyed(source).pipe(
      ds.connect(rx.of(1)),
      ds.broadcastProcess(
        {
          processElement: listing(call),
          processBroadcastElement: (n, ctx) => ctx.getBroadcastState(rules).put('n', n),
        },
        { holdUntilBroadcast },
      ),
    );

const nothing = { processElement() {}, processBroadcastElement() {} };

export default {
  operators: {
    keyedProcess: {
      pipelines: {
        'with state that expires': (call) => rx.pipe(keyed, ds.keyedProcess(listing(call))),
        'with timers': (call) => (source) =>
          keyed(source).pipe(
            ds.keyedProcess({
              processElement(r, { timerService }) {
                timerService.registerEventTimeTimer(r.time + 15);
                timerService.registerProcessingTimeTimer(1000);
              },
              onTimer: (time, ctx) => call([[ctx.key, time]]),
            }),
          ),
      },
      badArguments: [
        () => ds.keyedProcess(bad({})),
        () => ds.keyedProcess({ processElement() {}, onTimer: bad(1) }),
      ],
    },
    broadcastProcess: {
      pipelines: { 'with a keyed input': broadcasting(false), holding: broadcasting(true) },
      badArguments: [
        () => ds.broadcastProcess(bad({ processElement() {} })),
        () => ds.broadcastProcess(nothing, { holdUntilBroadcast: bad('yes') }),
      ],
    },
    processWindow: {
      pipelines: {
        'with state': (call) => (source) =>
          keyed(source).pipe(
            ds.window(ds.tumbling(40)),
            ds.processWindow((key, ctx, values) => {
              ctx.globalState(seen).add(values.length);
              ctx.windowState(seen).add(values.length);
              return call([[key, ctx.globalState(seen).get()]]);
            }),
          ),
      },
      badArguments: [
        () => ds.processWindow(bad({})),
        () => ds.processWindow({ process() {}, clear: bad(1) }),
      ],
    },
  },
  notOperators: [
    'valueState',
    'listState',
    'mapState',
    'reducingState',
    'aggregatingState',
    'broadcastState',
  ],
} satisfies Family;
