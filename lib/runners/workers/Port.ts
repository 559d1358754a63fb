/** An end of a message channel, in the style of the web or of Node. */
export type Port = { postMessage(message: unknown): void } & (
  | { on(type: string, listener: (value: unknown) => void): unknown }
  | { addEventListener(type: string, listener: (event: unknown) => void): void }
);

/** A Web Worker, a `Worker` of `node:worker_threads`, or anything that behaves as one. */
export type WorkerLike = Port & { terminate(): unknown };

export function isPort(value: unknown): value is Port {
  const port = value as Record<string, unknown> | undefined;
  const has = (method: string): boolean => typeof port?.[method] === 'function';
  return has('postMessage') && (has('on') || has('addEventListener'));
}

/** Calls `receive` with each of our messages, and `onGarbled` for one that could not be read. */
export function listen<Message>(
  port: Port,
  receive: (message: Message) => void,
  onGarbled: () => void,
): void {
  const onData = (data: unknown): void => {
    if (typeof data === 'object' && data !== null && 'datastream' in data) receive(data as Message);
  };
  if ('on' in port) {
    port.on('message', onData);
    port.on('messageerror', onGarbled);
  } else {
    port.addEventListener('message', (event) => onData((event as { data: unknown }).data));
    port.addEventListener('messageerror', onGarbled);
  }
}
