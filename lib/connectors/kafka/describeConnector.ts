import type { ConnectorDescription } from '../../engine/StreamNode';

/**
 * Describes a source or sink to runners. Options that are code or may hold secrets are only named,
 * under `opaque`, so that a runner can refuse what it cannot carry over.
 */
export function describeConnector(
  type: 'kafkaSource' | 'kafkaSink',
  options: Readonly<Record<string, unknown>>,
): ConnectorDescription {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const isOpaque = ([name, value]: [string, unknown]): boolean =>
    typeof value === 'function' || name === 'tls' || name === 'sasl';
  return {
    type,
    ...Object.fromEntries(given.filter((option) => !isOpaque(option))),
    opaque: given.filter(isOpaque).map(([name]) => name),
  };
}
