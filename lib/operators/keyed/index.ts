export { keyBy } from './keyBy';
export type { KeyGroup } from './KeyGroups';
export { perKey } from './perKey';
