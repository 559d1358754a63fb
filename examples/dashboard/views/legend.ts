import { NETWORKS, type Network } from '../data/Quake';
import { byId, element, setText } from './dom';
import { formatCount } from './format';
import { countAt, type Scene } from './Scene';

/** Names the chart's areas, beside their counts in the last window that has closed. */
export function createLegend(): (scene: Scene) => void {
  const body = byId<HTMLTableElement>('legend').createTBody();
  const cells = Object.entries(NETWORKS).map(([network, name]) => {
    const cell = element('td', {}, '–');
    const row = element('tr', {}, element('th', { scope: 'row' }, name), cell);
    row.style.setProperty('--swatch', `var(--${network})`);
    body.append(row);
    return [network as Network, cell] as const;
  });

  return (scene) => {
    const { records, clock, watermark, settings } = scene;
    const end = Math.floor(Math.min(clock, watermark + 1) / settings.slide) * settings.slide;
    for (const [network, cell] of cells) {
      setText(cell, records > 0 ? formatCount(countAt(scene, network, end)) : '–');
    }
  };
}
