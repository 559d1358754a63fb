import { defineConfig } from 'vite';
import { feed } from './server/feed';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

export default defineConfig({
  plugins: [feed()],
  // Finds rxjs-datastream in this repository. A project that installs the package needs none.
  resolve: { tsconfigPaths: true },
  server: { host: '127.0.0.1' },
  // Only the built page gets the policy, because hot reloading injects styles.
  preview: { host: '127.0.0.1', headers: { 'Content-Security-Policy': POLICY } },
});
