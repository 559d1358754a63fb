export { fileStorage } from './checkpoints/node/fileStorage';
export type { ReadFileOptions } from './connectors/node/fileSource';
export type { WriteFileOptions } from './connectors/node/fileSink';
export {
  readJsonLines,
  type BadLine,
  type ReadJsonLinesOptions,
} from './connectors/node/readJsonLines';
export { readTextFile } from './connectors/node/readTextFile';
export { socketTextStream, type SocketTextOptions } from './connectors/node/socketTextStream';
export type { TextOptions } from './connectors/node/TextOptions';
export { writeAsText } from './connectors/node/writeAsText';
export { writeJsonLines } from './connectors/node/writeJsonLines';
export { writeToSocket } from './connectors/node/writeToSocket';
