import type { Mode } from '../modes';
import type { Settings } from '../pipelines/Settings';

/** What one job needs from the visitor. */
export interface Run {
  readonly mode: Mode;
  readonly settings: Settings;
  /** How many of the week's records a replay sends at once, before it keeps their pace. */
  readonly position: number;
  /** Only a page that has just loaded goes on from its checkpoint. */
  readonly cause: 'load' | 'change' | 'start over';
}
