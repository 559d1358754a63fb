import type { Observable } from 'rxjs';
import type { Sink } from '../engine/Sink';
import { chain, isStream, openStream } from '../engine/Stream';
import type { Task } from '../engine/Task';

/**
 * Feeds `sink` with all that `stream` emits, every side output included. A fork would keep those to
 * itself, so a forked stream gets a run of its own.
 */
export function tapStream<T>(stream: Observable<T>, sink: Sink<T>, task: Task): void {
  if (isStream(stream)) task.attempt(() => openStream(stream, sink, task));
  else chain(stream, sink, task);
}
