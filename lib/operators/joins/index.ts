export { coGroup, type CoGroup } from './coGroup';
export { intervalJoin, type IntervalJoinOptions } from './intervalJoin';
export type { IntervalJoined, JoinType, WindowJoined } from './Joined';
export { join } from './join';
export type { JoinKeys, KeyOf } from './joinKeys';
export type { WindowJoinOptions } from './overBothWindows';
