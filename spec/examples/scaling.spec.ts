import { describe, expect, it } from 'vitest';
import { runExample } from './runExample';

describe('the scaling example', () => {
  it('prints the same peaks from one thread and from workers', async () => {
    const alone = await runExample('scaling', ['thread']);
    expect(alone.stdout).toMatch(/^(\w+ 2025-01-01T00:0[01]\S+ 4\d(\.\d)?\n){8}$/);
    expect(await runExample('scaling', ['workers'])).toEqual({ ...alone, status: 0, stderr: '' });
  });

  it('shows the usage without a runner', async () => {
    const { status, stderr } = await runExample('scaling');
    expect([status, stderr]).toEqual([2, expect.stringContaining('Usage:')]);
  });
});
