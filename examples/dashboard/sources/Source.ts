import type { Observable } from 'rxjs';
import type { Quake } from '../data/Quake';

export interface Source<Position = unknown> {
  readonly quakes$: Observable<Quake>;
  /** What the source is doing, for the visitor. */
  readonly status$: Observable<Status>;
  /** How far `quakes$` has come. It is restored before `quakes$` is subscribed to. */
  readonly position?: { save(): Position; restore(saved: Position): void };
}

export interface Status {
  readonly text: string;
  readonly tone: 'waiting' | 'running' | 'still' | 'failed';
}
