import { byId, setText } from './dom';
import { formatCount, formatDuration, formatTime } from './format';
import type { Scene } from './Scene';

export function drawFigures({ unit, records, rate, late, clock, watermark }: Scene): void {
  const hasTime = records > 0 && Number.isFinite(watermark);
  const texts = {
    clock: records > 0 ? formatTime(clock, unit) : '–',
    watermark: hasTime ? formatTime(watermark, unit) : watermark === Infinity ? 'Final' : '–',
    lag: hasTime ? `${formatDuration(clock - watermark, unit, 1)} behind the clock` : '',
    records: formatCount(records),
    rate: watermark === Infinity ? '' : `${formatCount(rate)} in the last second`,
    'late-count': formatCount(late),
    'late-share': records > 0 ? `${Math.round((100 * late) / records)}% of the records` : '',
  };
  for (const [id, text] of Object.entries(texts)) setText(byId(id), text);
}
