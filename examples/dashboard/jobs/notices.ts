import { DataStreamError } from 'rxjs-datastream';
import type { Mode } from '../modes';

/** Tells the visitor what a reload would keep. */
export interface Notice {
  readonly text: string;
  readonly isWarning: boolean;
}

export function usualNotice({ onReload }: Mode, isResumed: boolean): Notice {
  return {
    text: isResumed ? `Resumed from a checkpoint. ${onReload}` : onReload,
    isWarning: false,
  };
}

/** For an error that says that the checkpoint is of no use, though the storage works. */
export function unfitNotice(error: unknown): Notice | undefined {
  const outcome = 'It was replaced, and the figures are computed afresh.';
  switch (error instanceof DataStreamError && error.code) {
    case 'CHECKPOINT_MISMATCH':
      return warning(`The checkpoint was for other settings or another version. ${outcome}`);
    case 'CHECKPOINT_DAMAGED':
      return warning(`The checkpoint was damaged. ${outcome}`);
  }
}

/** For an error that says that this tab cannot save. */
export function unsavedNotice(error: unknown): Notice | undefined {
  if (!(error instanceof DataStreamError)) return;
  switch (error.code) {
    case 'CHECKPOINT_LOCKED':
      return warning(
        'Not saved: another tab has the checkpoint. Close it and reload to take over.',
      );
    case 'CHECKPOINT_FAILED': {
      const reason = error.cause instanceof Error ? error.cause.name : error.code;
      return warning(`Not saved: the browser’s storage is unavailable or full (${reason}).`);
    }
  }
}

function warning(text: string): Notice {
  return { text, isWarning: true };
}
