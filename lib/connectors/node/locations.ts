import { fileURLToPath } from 'node:url';
import { invalidArgument } from '../../engine/arguments';

const HIGHEST_PORT = 65_535;

/** The file that `path` names, checked. */
export function filePathOf(operator: string, path: string | URL): string {
  if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return path;
  throw invalidArgument(operator, 'path', 'a file path or a file: URL', path);
}

/** `host:port` for messages, checked. */
export function addressOf(operator: string, host: string, port: number): string {
  if (typeof host !== 'string' || host === '') {
    throw invalidArgument(operator, 'host', 'a host name or an IP address', host);
  }
  if (!Number.isInteger(port) || port < 1 || port > HIGHEST_PORT) {
    throw invalidArgument(operator, 'port', `a whole number from 1 to ${HIGHEST_PORT}`, port);
  }
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
