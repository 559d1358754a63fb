import type { MonoTypeOperatorFunction } from 'rxjs';
import { DataStreamError } from '../engine/DataStreamError';
import { inlet } from '../engine/Inlet';
import { Stream } from '../engine/Stream';
import { reasonOf } from './CheckpointLog';
import { settingsOf, type CheckpointOptions } from './CheckpointOptions';
import { Coordinator } from './Coordinator';

const NAME = 'checkpointed';

/**
 * Makes everything upstream survive a restart. A subscription restores the newest checkpoint before
 * the sources start, and takes new ones periodically, on completion and on unsubscription. After a
 * crash, what was emitted since the last checkpoint is emitted again.
 *
 * @example
 * orders$.pipe(keyBy('shop'), sum('amount'), checkpointed({ storage, interval: '10s' }));
 */
export function checkpointed<T>(options: CheckpointOptions): MonoTypeOperatorFunction<T> {
  const settings = settingsOf(NAME, options);
  const warn = (cause: unknown): void => {
    const message = `the job failed while it stopped: ${reasonOf(cause)}`;
    settings.onWarning(new DataStreamError('CHECKPOINT_FAILED', NAME, message, { cause }));
  };
  return (source) =>
    new Stream<T>({ name: NAME, inputs: [source] }, (out, task) => {
      const sink = inlet(out, task);
      const coordinator = new Coordinator([source], settings, task.context, sink);
      task.onClose(() => coordinator.stop());
      coordinator.start({
        complete: () => sink.end(),
        error: (error) => (task.isClosed ? warn(error) : task.fail(error)),
      });
    });
}
