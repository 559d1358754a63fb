export type { TextOptions } from './connectors/node/LineReader';
export { readTextFile } from './connectors/node/readTextFile';
export { socketTextStream, type SocketTextOptions } from './connectors/node/socketTextStream';
export { writeAsText, type WriteAsTextOptions } from './connectors/node/writeAsText';
export { writeToSocket } from './connectors/node/writeToSocket';
