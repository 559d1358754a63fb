import { existsSync, statSync } from 'node:fs';
import type { ConnectorDescription } from '../../engine/StreamNode';
import type { Plan } from './plan/Plan';
import { refusal } from './plan/refusals';
import { toUri } from './SubmitOptions';

/** Refuses what Flink's file connectors would do otherwise than ours, as far as we see the files. */
export function checkPaths({ stages }: Plan, isResumed: boolean): void {
  for (const { id, source, sinks } of stages) {
    if (source?.follow && isFile(source.path as string)) {
      throw refusal(id, `Flink follows folders only, and ${source.path} is a file.`);
    }
    for (const { id, connector } of sinks) {
      const { type, path, mode } = connector as typeof connector & { path: string };
      if (type !== 'fileSink' || !existsSync(path)) continue;
      if (!isFile(path) && (isResumed || mode === 'append')) continue;
      throw refusal(id, `Flink writes a folder, and replaces nothing. Remove ${path} first.`);
    }
  }
}

/** A relative path would be taken from the working folder of a TaskManager. */
export function withUris(plan: Plan): Plan {
  const withUri = (connector: ConnectorDescription): ConnectorDescription =>
    typeof connector.path === 'string' ? { ...connector, path: toUri(connector.path) } : connector;
  const stages = plan.stages.map(({ source, sinks, ...stage }) => ({
    ...stage,
    source: source && withUri(source),
    sinks: sinks.map((sink) => ({ ...sink, connector: withUri(sink.connector) })),
  }));
  return { ...plan, stages };
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
