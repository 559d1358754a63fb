export { assignTimestamps } from './assignTimestamps';
export { fromStreamElements } from './fromStreamElements';
export { toStreamElements } from './toStreamElements';
