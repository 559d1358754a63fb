import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { filePathOf } from '../../connectors/node/locations';
import { DataStreamError } from '../../engine/DataStreamError';
import { buildRunner } from './buildRunner';
import { bundleJob, planOfBundle } from './bundleJob';
import { followJob, type FlinkJob } from './FlinkJob';
import { HOSTED } from './hosted';
import { launch } from './launch';
import { checkPaths, withUris } from './paths';
import type { Plan } from './plan/Plan';
import { RestClient } from './RestClient';
import { checkSubmitOptions, configurationOf, toUri, type SubmitOptions } from './SubmitOptions';

/** The Kafka connector and what it needs, none of which a Flink distribution has. */
const KAFKA_JARS = /^(flink-connector-kafka|kafka-clients|jackson-|zstd-jni)/;

/**
 * Runs a job on Apache Flink: on the cluster at `address`, or on an embedded one that ends with the
 * job. The module's default export is what `execute` takes, or a function that gives it. Resolves
 * once Flink has accepted the job, and rejects before that if some operator cannot run there.
 *
 * @example
 * const job = await submit('job.ts', { address: 'http://localhost:8081', parallelism: 4 });
 * await job.done;
 */
export async function submit(
  jobModule: string | URL,
  options: SubmitOptions = {},
): Promise<FlinkJob> {
  if (HOSTED in globalThis) throw submitsItself();
  const module = resolve(filePathOf('submit', jobModule));
  checkSubmitOptions(options);
  const configuration = configurationOf({ name: basename(module), ...options });
  const { address, parallelism = 1, env = {} } = options;
  const { node = address ? 'node' : process.execPath } = options;

  const folder = await mkdtemp(join(tmpdir(), 'rxjs-datastream-'));
  const removeFolder = (): Promise<void> => rm(folder, { recursive: true, force: true });
  try {
    const bundle = join(folder, 'job.mjs');
    await bundleJob(module, parallelism, env, bundle);
    const localPlan = await planOfBundle(bundle, env);
    checkPaths(localPlan, options.savepoint !== undefined);
    const plan = withUris(localPlan);
    // Flink's client sends Java objects, so it must be of the cluster's own release.
    const version = address && (await new RestClient(new URL(address).origin).flinkVersion());
    if (!address)
      configuration['execution.checkpointing.dir'] ??= toUri(join(folder, 'checkpoints'));

    const classpath = await buildRunner(version);
    const request = { plan, configuration, address, env, node, jars: jarsOf(plan, classpath) };
    await writeFile(join(folder, 'request.json'), JSON.stringify(request));
    const launched = await launch(classpath, folder, !address);
    if (address) await launched.close().then(removeFolder);
    return followJob(launched, () => launched.close().then(removeFolder));
  } catch (error) {
    await removeFolder();
    throw error;
  }
}

function submitsItself(): Error {
  const message =
    'the job module calls submit, and every process of the job loads that module. ' +
    'Call submit from another file.';
  return new DataStreamError('INVALID_STATE', 'submit', message);
}

function jarsOf({ stages }: Plan, [runner, ...libraries]: readonly string[]): string[] {
  const usesKafka = stages
    .flatMap(({ source, sinks }) => [source, ...sinks.map(({ connector }) => connector)])
    .some((connector) => connector?.type.startsWith('kafka'));
  return [runner, ...libraries.filter((jar) => usesKafka && KAFKA_JARS.test(basename(jar)))];
}
