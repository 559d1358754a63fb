import { expect, it } from 'vitest';
import { runExample } from './runExample';

it('alerts on a large payment within a minute of the latest tiny one', async () => {
  expect(await runExample('fraud')).toEqual({
    status: 0,
    stderr: '',
    stdout: 'card A: 750 charged 20 s after 0.5\ncard C: 1200 charged 45 s after 0.1\n',
  });
});
