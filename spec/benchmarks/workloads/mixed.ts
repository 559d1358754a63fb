import type { NodeContender, Row } from '../Suite';
import { runOtherPipelines } from './otherPipelines';

/** The same row, with each contender in a process that has first run many other pipelines. */
export function mixed(row: Row): Row {
  const contenders = Object.entries(row.contenders).map(([name, contender]) => [
    name,
    'prepare' in contender ? afterOthers(contender) : contender,
  ]);
  return {
    ...row,
    name: `${row.name}-mixed`,
    description: `As \`${row.name}\`, in processes that have run many other pipelines.`,
    contenders: Object.fromEntries(contenders),
  };
}

function afterOthers(contender: NodeContender): NodeContender {
  return { ...contender, prepare: () => runOtherPipelines().then(contender.prepare) };
}
