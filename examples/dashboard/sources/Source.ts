import type { Observable } from 'rxjs';
import type { Quake } from '../data/Quake';

export interface Source {
  readonly quakes$: Observable<Quake>;
  /** What the source is doing, for the visitor. */
  readonly status$: Observable<Status>;
}

export interface Status {
  readonly text: string;
  readonly tone: 'waiting' | 'running' | 'still' | 'failed';
}
