import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { Plugin } from 'esbuild';
import { DataStreamError } from '../../engine/DataStreamError';
import { fromFailure } from '../stage/Failure';
import type { PlanReport } from './child/main';
import { clusterError } from './clusterError';
import { packageFile } from './packageFile';
import type { Plan } from './plan/Plan';

/** Lets bundled CommonJS code load Node's own modules. */
const PROVIDE_REQUIRE =
  "import { createRequire as requireFor } from 'node:module';" +
  'const require = requireFor(import.meta.url);';

/** Flink's connectors do the talking to Kafka, so our client can stay behind. */
const withoutKafkaClient: Plugin = {
  name: 'without-kafka-client',
  setup(build) {
    build.onResolve({ filter: /^@platformatic\/kafka$/ }, ({ path, importer }) =>
      /connectors[\\/]kafka[\\/]/.test(importer) ? { path, namespace: 'absent' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: 'module.exports = {}' }));
  },
};

/** Writes one file that holds the job module, all that it imports, and the host of its stages. */
export async function bundleJob(
  module: string,
  parallelism: number,
  env: Record<string, string>,
  file: string,
): Promise<void> {
  const { build } = await import('esbuild').catch((cause) => {
    throw clusterError('bundling a job needs esbuild. Run npm install esbuild.', cause);
  });
  const contents =
    `import { main } from ${JSON.stringify(packageFile('child/main'))};` +
    // The way to a subtask's environment loses odd names, and may garble what is not ASCII.
    `Object.assign(process.env, ${JSON.stringify(env)});` +
    `main(() => import(${JSON.stringify(module)}), ${parallelism});`;
  await build({
    stdin: { contents, resolveDir: dirname(module) },
    outfile: file,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    sourcemap: 'inline',
    sourcesContent: false,
    banner: { js: PROVIDE_REQUIRE },
    define: locationOf(module),
    plugins: [withoutKafkaClient],
    logLevel: 'silent',
  }).catch((cause: Error) => {
    const message = `the job module ${module} cannot be bundled. ${cause.message}`;
    throw new DataStreamError('INVALID_ARGUMENT', 'submit', message, { cause });
  });
}

/** The bundle runs from a temporary file, beside which the job would find nothing. */
function locationOf(module: string): Record<string, string> {
  const [file, folder] = [JSON.stringify(module), JSON.stringify(dirname(module))];
  return {
    'import.meta.url': JSON.stringify(pathToFileURL(module)),
    'import.meta.filename': file,
    'import.meta.dirname': folder,
    __filename: file,
    __dirname: folder,
  };
}

/** Loads the bundle in a process of its own, as the TaskManagers will, and has it cut its plan. */
export async function planOfBundle(file: string, env: Record<string, string>): Promise<Plan> {
  const reportFile = `${file}.plan`;
  await promisify(execFile)(process.execPath, ['--enable-source-maps', file, 'plan', reportFile], {
    env: { ...process.env, ...env },
    maxBuffer: Infinity,
  }).catch((cause) => {
    throw clusterError(`the job module crashed as it loaded. ${cause.stderr}`.trim(), cause);
  });
  if (!existsSync(reportFile)) throw clusterError('the job module exited before it had loaded.');
  const report: PlanReport = JSON.parse(readFileSync(reportFile, 'utf8'));
  if ('failure' in report) throw fromFailure(report.failure);
  return report.plan;
}
