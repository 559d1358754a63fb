import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview, type InlineConfig } from 'vite';

export interface Site {
  /** Serves the site on loopback, at a free port unless one is given. */
  serve(port?: number): Promise<Server>;
  remove(): Promise<void>;
}

export interface Server {
  readonly url: string;
  readonly port: number;
  /** Also cuts the connections that are open. */
  close(): Promise<void>;
}

/** Builds the Vite project in `root` into a temporary folder. */
export async function buildSite(root: string): Promise<Site> {
  const outDir = await mkdtemp(join(tmpdir(), 'rxjs-datastream-site-'));
  const config: InlineConfig = { root, logLevel: 'error', build: { outDir } };
  await build(config);
  return {
    async serve(port = 0) {
      const address = { host: '127.0.0.1', port, strictPort: true };
      const server = await preview({ ...config, preview: address });
      const url = server.resolvedUrls!.local[0];
      return { url, port: Number(new URL(url).port), close: () => server.close() };
    },
    remove: () => rm(outDir, { recursive: true }),
  };
}
