import type { Checksum } from '../Checksum';
import type { NodeContender } from '../Suite';
import { KEYS, readings, RECORDS, type Reading } from './readings';

export type Job = (input: readonly Reading[], checksum: Checksum) => void | Promise<void>;

interface Options {
  readonly records?: number;
  readonly keys?: number;
  readonly disorder?: number;
  readonly model?: Job;
}

/** A contender that runs `job` over an array of readings. */
export function onReadings(job: Job, options: Options = {}): NodeContender {
  const { records = RECORDS, keys = KEYS, disorder, model } = options;
  return {
    records,
    prepare() {
      const input = readings(records, keys, disorder);
      return {
        run: (checksum) => job(input, checksum),
        model: model && ((checksum) => model(input, checksum)),
      };
    },
  };
}
