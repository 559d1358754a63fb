import { parseArgs } from 'node:util';
import type { Observable } from 'rxjs';
import { execute, map, print } from 'rxjs-datastream';
import { readTextFile, socketTextStream } from 'rxjs-datastream/node';
import { countWords } from './countWords';

const USAGE = `Prints a running count of each word.

Usage: npx tsx examples/wordCount/main.ts FILE
       npx tsx examples/wordCount/main.ts --port PORT [--host HOST]

HOST defaults to 127.0.0.1. To type lines yourself, first run: nc -l 127.0.0.1 PORT`;

/** The lines that the arguments ask for, or nothing if they ask for help. */
function linesFromArguments(): Observable<string> | undefined {
  const { values, positionals: files } = parseArgs({
    options: {
      port: { type: 'string' },
      host: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
    allowPositionals: true,
  });
  const { port, host, help } = values;
  if (help) return undefined;
  if (files.length === 1 && port === undefined && host === undefined) return readTextFile(files[0]);
  if (files.length > 0 || port === undefined) throw new Error('Give either one file or --port.');
  if (!/^\d+$/.test(port)) throw new Error(`--port must be a number, not '${port}'.`);
  return socketTextStream(host ?? '127.0.0.1', Number(port));
}

async function main(): Promise<number> {
  let lines$: Observable<string> | undefined;
  try {
    lines$ = linesFromArguments();
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    return 2;
  }
  if (!lines$) {
    console.log(USAGE);
    return 0;
  }

  try {
    await execute(
      lines$.pipe(
        countWords(),
        map(({ word, count }) => `${word} ${count}`),
        print(),
      ),
    ).done;
    return 0;
  } catch (error) {
    console.error((error as Error).message);
    return 1;
  }
}

process.exitCode = await main();
