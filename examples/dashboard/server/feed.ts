import { readFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import type { HttpServer, Plugin } from 'vite';
import { WebSocketServer, type WebSocket } from 'ws';
import { LOOP_MILLIS, loopedWeek } from '../data/loopedWeek';
import { parseWeek } from '../data/parseWeek';
import type { Quake } from '../data/Quake';

const DATA = new URL('../../../node_modules/vega-datasets/data/earthquakes.json', import.meta.url);
const TICK_MILLIS = 100;

/**
 * Serves the WebSocket `/feed?after=TIME` beside the page. Each message is a JSON array of quakes.
 * The first has all that was published after `TIME`, up to one loop, so a client can resume.
 */
export function feed(): Plugin {
  const attach = ({ httpServer }: { httpServer: HttpServer | null }): void => {
    const week = parseWeek(JSON.parse(readFileSync(DATA, 'utf8')));
    const server = new WebSocketServer({ noServer: true });
    httpServer?.on('upgrade', (request: IncomingMessage, socket, head) => {
      const [path, query] = request.url!.split('?');
      if (path !== '/feed') return;
      const after = Number(new URLSearchParams(query).get('after')) || 0;
      server.handleUpgrade(request, socket, head, (client) => publish(week, client, after));
    });
  };
  return { name: 'feed', configureServer: attach, configurePreviewServer: attach };
}

function publish(week: readonly Quake[], client: WebSocket, after: number): void {
  const timer = setInterval(() => {
    const now = Date.now();
    const quakes = loopedWeek(week, Math.max(after, now - LOOP_MILLIS), now);
    after = Math.max(after, now);
    if (quakes.length > 0) client.send(JSON.stringify(quakes));
  }, TICK_MILLIS);
  client.on('close', () => clearInterval(timer));
  client.on('error', () => client.terminate());
}
