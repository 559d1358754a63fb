import { isUtf8 } from 'node:buffer';
import { formatRecord } from '../../../connectors/formatRecord';
import { serializer, type MessageOptions } from '../../../connectors/kafka/serializer';
import { toJson } from '../../../connectors/node/writeJsonLines';
import { DataStreamError, show } from '../../../engine/DataStreamError';
import type { Timestamp } from '../../../engine/Sink';
import type { ConnectorDescription } from '../../../engine/StreamNode';
import type { SinkPlan } from '../plan/Plan';
import { Kind } from './frames';
import type { Outbound } from './Outbound';

const LINES_PER_FRAME = 1024;

type Write = (record: unknown, timestamp: Timestamp) => void;

/** Makes records of what Flink's source has read. A line to skip gives `undefined`. */
export function textReader(
  operator: string,
  { type, format, maxLineLength = Infinity }: ConnectorDescription,
): (bytes: Buffer) => unknown {
  const invalid = (text: string, fault: string): Error =>
    new DataStreamError('INVALID_RECORD', operator, `${show(text)} ${fault}.`);
  return (bytes) => {
    const whole = bytes.toString();
    const text = whole.startsWith('\uFEFF') ? whole.slice(1) : whole;
    if (type === 'kafkaSource' && !isUtf8(bytes)) throw invalid(text, 'is not UTF-8');
    if (text.length > (maxLineLength as number)) throw invalid(text, 'is over maxLineLength');
    if (format === 'text' || format === 'string') return text;
    if (format === 'jsonLines' && text.trim() === '') return undefined;
    try {
      return JSON.parse(text);
    } catch (error) {
      throw invalid(text, `is not JSON (${(error as Error).message})`);
    }
  };
}

/** Formats records for Flink's sink to write. */
export function textWriter(sink: SinkPlan, outbound: Outbound): Write {
  return (sink.connector.type === 'fileSink' ? lineWriter : messageWriter)(sink, outbound);
}

function lineWriter({ channel, connector }: SinkPlan, outbound: Outbound): Write {
  const format = connector.format === 'text' ? formatRecord : toJson;
  let lines: string[] = [];
  const flush = (): void => {
    if (lines.length === 0) return;
    const body = Buffer.from(`${lines.join('\n')}\n`);
    outbound.send({ kind: Kind.TEXT, channel, count: lines.length, body });
    lines = [];
  };
  outbound.addBuffer({ flush });
  return (record) => {
    if (lines.push(format(record)) === LINES_PER_FRAME) flush();
    else outbound.flushSoon();
  };
}

function messageWriter({ channel, connector }: SinkPlan, outbound: Outbound): Write {
  const serialize = serializer(connector as MessageOptions<unknown>);
  return (record, timestamp) => {
    const [key, value, time] = serialize(record, timestamp);
    const target = key === null ? -1 : Buffer.byteLength(key);
    const body = Buffer.concat([Buffer.from(key ?? ''), Buffer.from(value!)]);
    outbound.send({ kind: Kind.TEXT, channel, target, count: 1, time: time ?? NaN, body });
  };
}
