import { expect, it } from 'vitest';
import { runExample } from './runExample';

it('ships, holds, cancels and refunds', async () => {
  expect(await runExample('payments')).toEqual({
    status: 0,
    stderr: '',
    stdout: `C: hold, 500 cents short
A: ship
B: cancel, not paid in time
B: refund 900 cents, no open order
`,
  });
});
