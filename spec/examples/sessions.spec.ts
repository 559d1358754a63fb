import { expect, it } from 'vitest';
import { runExample } from './runExample';

it('prints sessions that merge, are corrected and miss a view that is too late', async () => {
  expect(await runExample('sessions')).toEqual({
    status: 0,
    stderr: '',
    stdout: `u1 09:00-09:28 views: 3, left from /cart (onTime)
u1 09:00-09:30 views: 4, left from /checkout (late)
u2 09:02-09:50 views: 2, left from /home (onTime)
too late: u2 09:05 /help
u1 10:30-10:40 views: 1, left from /orders (onTime)
`,
  });
});
