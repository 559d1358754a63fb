import { from, type Observable } from 'rxjs';
import { fromStreamElements, record, type Pane, type StreamElement } from 'rxjs-datastream';
import { collect } from '../support/collect';

/** A stream in which a bare number is a record with itself as its timestamp. */
export const timed = <T = number>(...elements: (number | StreamElement<T>)[]) =>
  from(elements.map((e) => (typeof e === 'number' ? record(e as T, e) : e))).pipe(
    fromStreamElements(),
  );

/** Each pane as one line, such as `'0..10 onTime: 1,4'`. */
export const lines = (panes$: Observable<Pane<unknown, unknown>>) =>
  collect(panes$).map((p) => `${p.window.start}..${p.window.end} ${p.firing}: ${p.elements}`);
