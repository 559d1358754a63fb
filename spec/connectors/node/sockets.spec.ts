import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { of, Subject, take } from 'rxjs';
import { execute, fromCollection, memoryStorage } from 'rxjs-datastream';
import { socketTextStream, writeToSocket } from 'rxjs-datastream/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { all, turn } from '../support';

const HOST = '127.0.0.1';

async function serve(onConnection: (socket: Socket) => void, allowHalfOpen = false) {
  const server = createServer({ allowHalfOpen, noDelay: true }, (socket) => {
    onConnection(socket.on('error', () => {}));
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, HOST), 'listening');
  const connection = once(server, 'connection').then(([socket]) => socket as Socket);
  return { server, connection, port: (server.address() as AddressInfo).port };
}

async function closedPort() {
  const { server, port } = await serve(() => {});
  await once(server.close(), 'close');
  return port;
}

describe('socketTextStream', () => {
  it.each(['utf8', 'utf16le'] as const)(
    'reads %s that comes a byte at a time',
    async (encoding) => {
      const { port } = await serve(async (socket) => {
        for (const byte of Buffer.from('\ufeffé\r\n\r\n😀', encoding)) {
          await new Promise((resolve) => socket.write(Buffer.of(byte), resolve));
          await turn().then(turn);
        }
        socket.end();
      });
      expect(await all(socketTextStream(HOST, port))).toEqual(['é', '', '😀']);
    },
  );

  it('emits a short line at once, and disconnects on unsubscription', async () => {
    const { port, connection } = await serve((socket) => socket.resume().write('a\n'));
    const closed = connection.then((socket) => once(socket, 'close'));
    expect(await all(socketTextStream(HOST, port).pipe(take(1)))).toEqual(['a']);
    await closed;
  });

  it('connects maxRetry times, and keeps an unfinished line', async () => {
    const { port } = await serve((socket) => socket.end('a;b\r'));
    const lines$ = socketTextStream(HOST, port, { delimiter: ';', maxRetry: 2, retryDelay: 0 });
    expect(await all(lines$)).toEqual(['a', 'b\ra', 'b\r']);
  });

  it('refuses a long line before it has ended', async () => {
    const { port } = await serve((socket) => socket.write('abcd'));
    const lines = all(socketTextStream(HOST, port, { maxLineLength: 3 }));
    await expect(lines).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  it('does not retry a refused connection', async () => {
    const lines = all(socketTextStream(HOST, await closedPort(), { maxRetry: -1 }));
    const refused = { code: 'SOURCE_FAILED', cause: { code: 'ECONNREFUSED' } };
    await expect(lines).rejects.toMatchObject(refused);
  });

  it('refuses bad arguments', () => {
    expect(() => socketTextStream(HOST, 0)).toThrow(/port must be/);
    expect(() => socketTextStream(HOST, 1, { maxRetry: -2 })).toThrow(/maxRetry must be/);
  });
});

describe('writeToSocket', () => {
  it('sends lines, and passes records on', async () => {
    const { port, connection } = await serve(() => {});
    const received = connection.then(text);
    expect(await all(of('a', [1]).pipe(writeToSocket(HOST, port)))).toEqual(['a', [1]]);
    expect(await received).toBe('a\n[1]\n');
  });

  it('has sent each line before the checkpoint that covers it is stored', async () => {
    const { port, connection } = await serve(() => {});
    const lines$ = new Subject<string>();
    const checkpoints = { storage: memoryStorage() };
    const job = execute(lines$.pipe(writeToSocket(HOST, port)), { checkpoints });
    const socket = await connection;
    // More than the system buffers, so that it cannot be sent unless the server reads.
    const line = 'a'.repeat(2 ** 26);
    lines$.next(line);
    let isStored = false;
    const stored = job.checkpoint().then(() => (isStored = true));
    for (let turns = 0; turns < 100; turns++) await turn();
    expect(isStored).toBe(false);
    const received = text(socket);
    await stored;
    job.cancel();
    expect(await received).toHaveLength(line.length + 1);
  });

  it('completes though the server keeps its side open', async () => {
    const { port, connection } = await serve((socket) => socket.resume(), true);
    expect(await all(of('a').pipe(writeToSocket(HOST, port)))).toEqual(['a']);
    (await connection).destroy();
  });

  it('pauses an endless source for a stalled server, and fails when that breaks off', async () => {
    const { port, connection } = await serve(() => {});
    let sent = 0;
    function* endless() {
      for (const line = 'a'.repeat(1000); ; sent++) yield line;
    }
    const written = all(fromCollection(endless()).pipe(writeToSocket(HOST, port)));
    const socket = await connection;
    for (let turns = 0; turns < 2000; turns++) await turn();
    expect(sent).toBeGreaterThan(0);
    expect(sent).toBeLessThan(50_000);
    socket.resetAndDestroy();
    await expect(written).rejects.toMatchObject({ code: 'SINK_FAILED' });
  });

  it('fails clearly for a refused connection', async () => {
    const written = all(of('a').pipe(writeToSocket(HOST, await closedPort())));
    await expect(written).rejects.toThrow(/writeToSocket: cannot write to 127.0.0.1:\d+.*refused/);
  });
});
