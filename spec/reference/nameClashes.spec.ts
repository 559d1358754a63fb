import { readFileSync } from 'node:fs';
import * as rx from 'rxjs';
import { expect, it } from 'vitest';
import * as ds from '../../lib';

it('lists in docs/troubleshooting.md the names that RxJS also exports', () => {
  const page = readFileSync(new URL('../../docs/troubleshooting.md', import.meta.url), 'utf8');
  const section = page.split(/^## /m).find((text) => text.startsWith('Names that clash'))!;
  const listed = [...section.matchAll(/^\| (`[^|]+)\|/gm)].flatMap(([, cell]) =>
    cell.match(/\w+/g),
  );
  expect(new Set(listed)).toEqual(new Set(Object.keys(ds).filter((name) => name in rx)));
});
