export { keyedProcess, type KeyedProcessFunction } from './keyedProcess';
export type {
  KeyedProcessContext,
  KeyedRuntimeContext,
  OnTimerContext,
} from './KeyedProcessContext';
export { process } from './process';
export type { ProcessContext, ProcessFunction } from './ProcessContext';
export { processWindow } from './processWindow';
export type {
  ProcessWindowContext,
  ProcessWindowFunction,
  WindowStateContext,
} from './ProcessWindowContext';
