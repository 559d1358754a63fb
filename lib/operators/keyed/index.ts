export { keyBy } from './keyBy';
export type { KeyGroup } from './KeyGroups';
export { perKey, type PerKeyOptions } from './perKey';
