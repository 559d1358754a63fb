import { fromEvent, type Observable } from 'rxjs';
import type { Notice } from '../jobs/notices';
import type { Status } from '../sources/Source';
import { byId, setText } from './dom';

export function showStatus({ text, tone }: Status): void {
  setText(byId('status'), text);
  byId('status').dataset.tone = tone;
  byId('retry').hidden = tone !== 'failed';
}

export function showNotice({ text, isWarning }: Notice): void {
  setText(byId('notice'), text);
  byId('notice').classList.toggle('warning', isWarning);
}

/** Shows the error, and emits when the visitor asks to try again. */
export function offerRetry(error: unknown): Observable<unknown> {
  showStatus({ text: error instanceof Error ? error.message : String(error), tone: 'failed' });
  return fromEvent(byId('retry'), 'click');
}
