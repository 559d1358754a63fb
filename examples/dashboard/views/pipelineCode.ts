import alerts from '../pipelines/alerts.ts?raw';
import counts from '../pipelines/counts.ts?raw';
import late from '../pipelines/late.ts?raw';
import progress from '../pipelines/progress.ts?raw';
import strongest from '../pipelines/strongest.ts?raw';
import swarms from '../pipelines/swarms.ts?raw';
import { byId, element } from './dom';

const SOURCES = { progress, counts, strongest, swarms, alerts, late };

/** Puts under each panel the file that it runs, less the imports. */
export function showPipelines(): void {
  for (const [id, source] of Object.entries(SOURCES)) {
    const summary = element('summary', {}, 'Pipeline ', element('code', {}, `${id}.ts`));
    const code = element('code', {}, ...highlight(source));
    byId(id).append(element('details', {}, summary, element('pre', { tabIndex: 0 }, code)));
  }
}

function highlight(source: string): (Node | string)[] {
  const operators = /\{([^}]*)\} from 'rxjs-datastream'/.exec(source)![1].match(/\w+/g)!;
  const body = source.replace(/^import [^;]*;/gm, '').trim();
  return body.split(/(\/\/.*|'.*?'|\w+(?=[.(<]))/).map((token) => {
    if (token.startsWith('//')) return element('span', { className: 'comment' }, token);
    if (token.startsWith("'")) return element('span', { className: 'string' }, token);
    return operators.includes(token) ? element('span', { className: 'operator' }, token) : token;
  });
}
