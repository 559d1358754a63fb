import { map } from '../../../../lib/index';
import { serveOperator } from '../../../../lib/workers';
import { windowTotals } from '../../../runners/workers/sales';

function reject(): never {
  throw new RangeError('rejected');
}

const behaviours: Record<string, () => unknown> = {
  windowTotals: () => serveOperator(windowTotals),
  // What is posted to a worker before it listens is lost.
  slowToStart: () => setTimeout(() => serveOperator(windowTotals), 100),
  throws: () => serveOperator(map(reject)),
  crashes: () => serveOperator(map(() => void setTimeout(reject))),
  closes: () => serveOperator(map(() => self.close())),
};

behaviours[self.name]();
