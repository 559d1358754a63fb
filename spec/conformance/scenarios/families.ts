import type { Assigner, KeyType, Processing, Row, Scenario, Step } from '../Scenario';
import type { Random } from './Random';
import { randomScript, type ScriptOptions } from './scripts';
import {
  randomAssigner,
  randomWindowing,
  REDUCTIONS,
  WINDOW_FUNCTIONS,
  withoutMinAndMax,
} from './windowing';

type Generate = (random: Random, seed: number) => Omit<Scenario, 'name'>;

const inHarness = (random: Random, steps: Step[], options?: ScriptOptions) =>
  ({ driver: 'harness', steps, script: randomScript(random, options) }) as const;
const onCluster = (random: Random, steps: Step[], options?: ScriptOptions) =>
  ({ driver: 'cluster', steps, script: randomScript(random, options) }) as const;

const ASSIGNERS = ['tumbling', 'sliding', 'session', 'dynamicSession', 'global'] as const;

const rolling: Generate = (random) => {
  const odd = [NaN, Infinity, -Infinity, -0, 0, 0.25, -1.5];
  const value = random.chance(0.4) ? () => random.pick(odd) : () => random.int(-3, 3);
  const row = (note: string): Row => [random.pick(['a', 'b']), value(), note];
  return inHarness(random, [{ op: 'rolling', fn: random.pick(REDUCTIONS) }], { row });
};

const windows =
  (type: Assigner['type']): Generate =>
  (random) => {
    const [windowing, options] = randomWindowing(random, type);
    const op = /list/i.test(windowing.fn) && random.chance(0.25) ? 'windowAll' : 'window';
    return inHarness(random, [{ op, ...windowing, sideOutput: random.chance(0.7) }], options);
  };

function randomCountWindow(random: Random): Step {
  const slide = random.chance(0.5) ? random.int(1, 5) : undefined;
  const fn = random.pick(slide ? withoutMinAndMax(WINDOW_FUNCTIONS) : WINDOW_FUNCTIONS);
  return { op: 'countWindow', size: random.int(1, 5), slide, fn };
}

const windowJoin =
  (op: 'join' | 'coGroup'): Generate =>
  (random) => {
    let [windowing, options] = randomWindowing(random, random.pick(ASSIGNERS));
    // Flink's joins give these the tagged record, which has no public type.
    const readsValue = ({ assigner, trigger, evictor } = windowing) =>
      assigner.type === 'dynamicSession' || trigger?.type === 'delta' || evictor?.type === 'delta';
    while (readsValue()) [windowing, options] = randomWindowing(random, random.pick(ASSIGNERS));
    const fn = windowing.assigner.type === 'session' && !options.inOrder ? 'sortedList' : 'list';
    return inHarness(random, [{ op, ...windowing, fn }], {
      ...options,
      inputs: 2,
      idleness: random.chance(0.3),
    });
  };

const intervalJoin: Generate = (random) => {
  const lower = random.int(-8, 4);
  const upper = lower + random.int(0, 9);
  const exclusive = { lowerExclusive: random.chance(0.3), upperExclusive: random.chance(0.3) };
  const step: Step = { op: 'intervalJoin', lower, upper, ...exclusive, sideOutput: true };
  return inHarness(random, [step], { inputs: 2, idleness: random.chance(0.3) });
};

/** Commands for the keyed process function. One that is listed twice is twice as likely. */
const TIMERS =
  'event.set event.set event.delete processing.set processing.set processing.delete side value.update';
const STATES = [
  'value.update value.update value.get value.get value.get value.clear',
  'list.add list.add list.add list.get list.get list.get list.update list.clear',
  'map.put map.put map.put map.get map.contains map.entries map.entries map.remove map.clear',
  'reducing.add reducing.add reducing.get reducing.get reducing.clear',
  'aggregating.add aggregating.add aggregating.get aggregating.get aggregating.clear',
];

function commanded(random: Random, commands: string, inputs: number, processing: Processing = {}) {
  const keys = commands === TIMERS ? ['a', 'b', 'c'] : ['a', 'a', 'a', 'b'];
  const row: ScriptOptions['row'] = (_note, times) => {
    const command = random.pick(commands.split(' '));
    const [domain] = command.split('.');
    const isTimer = domain === 'event' || domain === 'processing';
    return [
      random.pick(keys),
      isTimer ? times[domain] + random.int(-2, 6) : random.int(0, 9),
      command,
    ];
  };
  const op = inputs === 1 ? 'keyedProcess' : 'keyedCoProcess';
  const idleness = inputs > 1 && random.chance(0.5);
  const step: Step = { op, ...processing, showsClock: true, sideOutput: true };
  return inHarness(random, [step], { inputs, idleness, clock: true, row });
}

const state: Generate = (random) => {
  const expiry = random.chance(0.75)
    ? { ttl: random.int(1, 10), updateOnRead: random.chance(0.5) }
    : {};
  return commanded(random, random.pick(STATES), 1, expiry);
};

const keyGroups: Generate = (random) => {
  const int = () => random.int(-(2 ** 31), 2 ** 31 - 1) >> random.int(0, 31);
  const text = () =>
    Array.from({ length: random.int(0, 9) }, () => random.pick([...'abcXYZ019é中😀'])).join('');
  const keys: Record<KeyType, () => unknown> = {
    String: text,
    Tuple: text,
    Integer: int,
    Long: () => BigInt(int()) * BigInt(int()),
    Double: () => int() + random.int(1, 999) / 1000,
    Boolean: () => random.chance(0.5),
  };
  const keyType = random.pick(Object.keys(keys) as KeyType[]);
  const step: Step = {
    op: 'keyGroups',
    keyType,
    parallelism: random.int(1, random.pick([8, 400])),
  };
  const row = (note: string): Row => [String(keys[keyType]()), random.int(-9, 9), note];
  return inHarness(random, [step], { row, watermarks: false });
};

/** The first 49 seeds rescale between every two parallelisms up to 7. */
const partitioning: Generate = (random, seed) => {
  const parallelism = (seed % 7) + 1;
  const step: Step =
    seed < 49
      ? { op: 'partition', by: 'value', parallelism, rescale: Math.floor(seed / 7) + 1 }
      : { op: 'partition', by: random.pick(['key', 'key', 'broadcast']), parallelism };
  let count = 0;
  const row = (note: string): Row => [`key${random.int(0, 99)}`, count++, note];
  return onCluster(random, [step], { row, watermarks: false });
};

const pipeline: Generate = (random) => {
  const steps: Step[] = [];
  const assigns = random.chance(0.5);
  if (assigns) steps.push({ op: 'assignTimestamps', bound: random.int(0, 5) });
  for (let stages = 2; stages > 0; stages--) {
    if (random.chance(0.4)) steps.push({ op: random.pick(['filter', 'flatMap']) });
    if (random.chance(0.2)) steps.push({ op: 'rolling', fn: random.pick(REDUCTIONS) });
    // See "end of input" in the README: only a script's own watermarks can settle the timers.
    if (!assigns && random.chance(0.35))
      steps.push({ op: 'keyedProcess', sideOutput: stages === 1 });
    else if (stages === 1 && random.chance(0.15)) steps.push(randomCountWindow(random));
    else {
      const type = random.pick(['tumbling', 'sliding', 'session']);
      const functions =
        type === 'session'
          ? (['sortedList', 'aggregate'] as const)
          : withoutMinAndMax(WINDOW_FUNCTIONS);
      // Late firings would interleave by the order of equal-time timers upstream.
      const lateness = steps.some(({ op }) => op === 'keyedProcess') ? 0 : random.int(0, 4);
      const assigner = randomAssigner(random, type, 'event');
      steps.push({
        op: 'window',
        assigner,
        lateness,
        fn: random.pick(functions),
        sideOutput: stages === 1,
      });
    }
  }
  const row: ScriptOptions['row'] = (note, { event }) => [
    random.pick(['a', 'b']),
    event + random.int(-9, 3),
    note,
  ];
  return onCluster(random, steps, { row });
};

/** How many scenarios each family has, and how it makes one from a seed. */
export const FAMILIES: Record<string, readonly [count: number, generate: Generate]> = {
  rolling: [150, rolling],
  tumbling: [250, windows('tumbling')],
  sliding: [250, windows('sliding')],
  session: [300, windows('session')],
  dynamicSession: [150, windows('dynamicSession')],
  globalWindow: [100, windows('global')],
  countWindow: [80, (random) => inHarness(random, [randomCountWindow(random)])],
  timers: [150, (random) => commanded(random, TIMERS, 1)],
  state: [250, state],
  union: [
    150,
    (random) =>
      inHarness(random, [{ op: 'union' }], {
        inputs: random.int(2, 4),
        idleness: random.chance(0.8),
      }),
  ],
  connect: [
    100,
    (random) => inHarness(random, [{ op: 'coMap' }], { inputs: 2, idleness: random.chance(0.8) }),
  ],
  keyedCoProcess: [100, (random) => commanded(random, TIMERS, 2)],
  join: [100, windowJoin('join')],
  coGroup: [100, windowJoin('coGroup')],
  intervalJoin: [150, intervalJoin],
  keyGroups: [100, keyGroups],
  partitioning: [61, partitioning],
  pipeline: [119, pipeline],
  iterate: [
    20,
    (random) => onCluster(random, [{ op: 'iterate', by: random.int(1, 4) }], { watermarks: false }),
  ],
};
