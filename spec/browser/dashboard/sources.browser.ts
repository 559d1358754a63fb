import { createServer } from 'vite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { loopedWeek } from '../../../examples/dashboard/data/loopedWeek';
import type { Quake } from '../../../examples/dashboard/data/Quake';
import { week } from './model';
import { ROOT, useDashboard } from './useDashboard';

const { serve, open } = useDashboard();

describe('the live feed', () => {
  it('recovers from a restart of its server, with no record lost or repeated', async () => {
    const server = await serve();
    const received: number[] = [];
    const dashboard = await open({ url: server.url, mayLog: /WebSocket connection .* failed/ });
    dashboard.page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => {
        received.push(...(JSON.parse(String(payload)) as Quake[]).map(({ updated }) => updated));
      }),
    );
    await dashboard.choose('Source', 'Live feed');
    await expect.poll(() => received.length).toBeGreaterThan(0);

    await server.close();
    await expect.poll(dashboard.status).toMatch(/Reconnecting/);
    const before = received.length;
    const restarted = await serve(server.port);
    await expect.poll(dashboard.status).toBe('Live');
    await expect.poll(() => received.length).toBeGreaterThan(before);

    await restarted.close();
    await expect.poll(async () => (await dashboard.records()) - received.length).toBe(0);
    const published = loopedWeek(week as never, received[0] - 1, received.at(-1)!);
    expect(received).toEqual(published.map(({ updated }) => updated));
  });

  it('is served on loopback by the development server too', async () => {
    const server = await createServer({ root: ROOT, logLevel: 'error', server: { watch: null } });
    onTestFinished(() => server.close());
    await server.listen();
    expect(server.httpServer!.address()).toMatchObject({ address: '127.0.0.1' });

    const dashboard = await open({ url: server.resolvedUrls!.local[0] });
    await dashboard.choose('Source', 'Live feed');
    await expect.poll(dashboard.status).toBe('Live');
    await expect.poll(dashboard.records).toBeGreaterThan(100);
  });
});

describe('the stress mode', () => {
  it('counts its records, and gives the replay its place back', async () => {
    const dashboard = await open();
    await dashboard.press('Pause');
    await dashboard.seek(500);
    await dashboard.choose('Source', 'Stress');
    await expect.poll(dashboard.records).toBeGreaterThan(200_000);
    await expect.poll(() => dashboard.page.textContent('#rate')).toMatch(/^\d+,\d{3} in the last/);
    expect(await dashboard.page.getByRole('slider').isDisabled()).toBe(true);

    await dashboard.choose('Source', 'Replay');
    await expect.poll(dashboard.records).toBe(500);
    await expect.poll(() => dashboard.page.textContent('#rate')).toBe('0 in the last second');
  });
});
