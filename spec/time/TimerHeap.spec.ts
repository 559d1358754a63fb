import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TimerHeap } from '../../lib/time/TimerHeap';

it('gives timers by time, then in the order set, whatever was deleted', () => {
  const steps = fc.array(
    fc.record({ time: fc.nat(20), deletes: fc.option(fc.nat(), { freq: 2 }) }),
    { size: 'medium' },
  );
  fc.assert(
    fc.property(steps, (script) => {
      const heap = new TimerHeap();
      const model = [];
      script.forEach(({ time, deletes }, owner) => {
        model.push(heap.add(owner, time));
        if (deletes !== null) heap.delete(model.splice(deletes % model.length, 1)[0]);
      });
      for (const expected of model.sort((a, b) => a.time - b.time)) {
        expect([heap.first.owner, heap.firstTime]).toEqual([expected.owner, expected.time]);
        heap.delete(heap.first);
      }
      expect(heap.firstTime).toBeNaN();
    }),
  );
});
