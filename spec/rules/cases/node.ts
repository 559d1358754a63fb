import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  readJsonLines,
  readTextFile,
  socketTextStream,
  writeAsText,
  writeJsonLines,
  writeToSocket,
} from 'rxjs-datastream/node';
import { onTestFinished } from 'vitest';
import { bad, type Family } from '../Family';

const HOST = '127.0.0.1';
const textOf = (lines: readonly string[]) => lines.map((line) => `${line}\n`).join('');

function fileWith(text: string) {
  const folder = mkdtempSync(join(tmpdir(), 'rules-'));
  onTestFinished(() => rmSync(folder, { recursive: true, maxRetries: 3 }));
  const path = join(folder, 'lines.txt');
  writeFileSync(path, text);
  return path;
}

async function portServing(serve: (socket: Socket) => void) {
  // A client that unsubscribes may reset its connection.
  const server = createServer((socket) => serve(socket.on('error', () => {})));
  onTestFinished(() => void server.close());
  await once(server.listen(0, HOST), 'listening');
  return (server.address() as AddressInfo).port;
}

export default {
  operators: {
    writeAsText: {
      pipelines: { appending: () => writeAsText(fileWith(''), { mode: 'append' }) },
      badArguments: [() => writeAsText(bad(1)), () => writeAsText('a.txt', { mode: bad('w') })],
    },
    writeJsonLines: {
      pipelines: { overwriting: () => writeJsonLines(fileWith(''), { mode: 'overwrite' }) },
      badArguments: [() => writeJsonLines(''), () => writeJsonLines('a', bad({ flags: 'w' }))],
    },
    writeToSocket: {
      pipelines: {
        'to a server': async () =>
          writeToSocket(HOST, await portServing((socket) => socket.resume())),
      },
      badArguments: [() => writeToSocket(HOST, -1)],
    },
  },
  sources: {
    readTextFile: {
      create: (lines) => readTextFile(fileWith(textOf(lines))),
      badArguments: [
        () => readTextFile(bad(undefined)),
        () => readTextFile('a', { follow: bad('yes') }),
        () => readTextFile('a', { follow: true, pollInterval: 0 }),
        () => readTextFile('a', { onReplaced: bad('skip') }),
      ],
    },
    readJsonLines: {
      create: (lines) => readJsonLines<string>(fileWith(textOf(lines.map((line) => `"${line}"`)))),
      badArguments: [
        () => readJsonLines('a', { badLineOutput: bad('tag') }),
        () => readJsonLines('a', bad({ delimiter: ';' })),
      ],
    },
    socketTextStream: {
      create: async (lines) =>
        socketTextStream(HOST, await portServing((socket) => socket.end(textOf(lines)))),
      badArguments: [() => socketTextStream(HOST, 1e6)],
    },
  },
} satisfies Family;
