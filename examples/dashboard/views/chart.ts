import uPlot from 'uplot';
import { NETWORKS, type Network } from '../data/Quake';
import { byId, element } from './dom';
import { formatTime } from './format';
import { livePalette } from './palette';
import { countAt, type Scene } from './Scene';
import { drawWatermark } from './watermarkBand';

const networks = Object.keys(NETWORKS) as Network[];
const FILL_ALPHA = '59';
const WHOLE_STEPS = Array.from({ length: 8 }, (_, i) => [1, 2, 5].map((n) => n * 10 ** i)).flat();
const compact = new Intl.NumberFormat('en', { notation: 'compact' });

/** Stacks the networks' counts against the ends of their windows, up to the clock. */
export function createChart(): (scene: Scene) => void {
  const box = byId('chart');
  let shown: Scene | undefined;
  const palette = livePalette(() => plot.redraw());

  const axis: uPlot.Axis = {
    stroke: () => palette.colour('muted'),
    grid: { stroke: () => palette.colour('line'), width: 1 },
    ticks: { show: false },
    font: `12px ${palette.font}`,
    labelFont: `12px ${palette.font}`,
    labelSize: 18,
  };
  const options: uPlot.Options = {
    width: box.clientWidth,
    height: box.clientHeight,
    padding: [20, 2, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false },
      y: { range: (_plot, _min, max) => [0, Math.max(5, max ?? 0) * 1.1] },
    },
    axes: [
      {
        ...axis,
        label: 'End of window, in event time (UTC)',
        size: 26,
        space: 76,
        incrs: () => [6, 12, 24, 48, 96].map((n) => n * (shown?.unit ?? 1)),
        values: (plot, times) =>
          // A label at the very edge would be cut off.
          times.map((time) =>
            shown && plot.valToPos(time, 'x') < plot.bbox.width / uPlot.pxRatio - 36
              ? formatTime(time, shown.unit)
              : null,
          ),
      },
      {
        ...axis,
        label: 'Quakes per window',
        size: 42,
        incrs: WHOLE_STEPS,
        values: (_plot, counts) => counts.map((count) => compact.format(count)),
      },
    ],
    series: [
      {},
      ...networks.map((network) => ({
        stroke: () => palette.colour(network),
        fill: () => `${palette.colour(network)}${FILL_ALPHA}`,
        width: 1.5,
        points: { show: false },
      })),
    ],
    // Each area reaches down only to the line of the next network.
    bands: networks.slice(1).map((_, i) => ({ series: [i + 1, i + 2] })),
    hooks: { draw: [(plot) => shown && drawWatermark(plot, shown.watermark, palette)] },
  };

  const plot = new uPlot(options, [[], ...networks.map(() => [])], box);
  const empty = element('p', { className: 'empty' }, 'Waiting for the first record.');
  box.append(empty);
  new ResizeObserver(() =>
    plot.setSize({ width: box.clientWidth, height: box.clientHeight }),
  ).observe(box);

  return (scene) => {
    empty.hidden = scene.records > 0;
    if (scene.records === 0) return;
    shown = scene;
    const ends = windowEnds(scene);
    const tops = networks.map((_, i) => ends.map((end) => total(scene, networks.slice(i), end)));
    plot.batch(() => {
      plot.setData([ends, ...tops], false);
      plot.setScale('x', { min: scene.clock - scene.settings.span, max: scene.clock });
    });
  };
}

function total(scene: Scene, stacked: readonly Network[], end: number): number {
  return stacked.reduce((sum, network) => sum + countAt(scene, network, end), 0);
}

/** From one before the chart's left edge to one after its right, so that the lines reach both. */
function windowEnds({ clock, settings: { span, slide } }: Scene): number[] {
  const first = Math.floor((clock - span) / slide) * slide;
  return Array.from({ length: span / slide + 2 }, (_, i) => first + i * slide);
}
