/** Set on `globalThis` in a process that has loaded a job's bundle. */
export const HOSTED = Symbol.for('rxjs-datastream hosted');
