import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file or folder of the runner, which is not imported but handed to a tool. */
export function packageFile(path: string): string {
  return join(dirname(fileURLToPath(import.meta.url)), path);
}
