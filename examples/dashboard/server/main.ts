import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import config from '../vite.config';

// Vite's own command would do, but it warns about the imports without extensions in the config.
const root = fileURLToPath(new URL('..', import.meta.url));
const server = await createServer({ ...config, root, configFile: false });
await server.listen();
server.printUrls();
