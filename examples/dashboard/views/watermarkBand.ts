import uPlot from 'uplot';
import type { Palette } from './palette';

/** Shades the chart from the watermark to the clock, which is its right edge, and names the two. */
export function drawWatermark(plot: uPlot, watermark: number, palette: Palette): void {
  if (!Number.isFinite(watermark)) return;
  const { ctx, bbox } = plot;
  const pixel = uPlot.pxRatio;
  const right = bbox.left + bbox.width;
  const x = Math.max(bbox.left, Math.round(plot.valToPos(watermark, 'x', true)));
  const baseline = bbox.top - 6 * pixel;

  ctx.save();
  ctx.fillStyle = palette.colour('band');
  ctx.fillRect(x, bbox.top, right - x, bbox.height);

  ctx.font = `600 ${12 * pixel}px ${palette.font}`;
  ctx.textAlign = 'right';
  ctx.textBaseline = 'alphabetic';
  ctx.fillStyle = palette.colour('text');
  ctx.fillRect(right - pixel, bbox.top, pixel, bbox.height);
  ctx.fillText('Clock', right, baseline);

  ctx.fillStyle = palette.colour('accent');
  ctx.fillRect(x - pixel, bbox.top, 2 * pixel, bbox.height);
  ctx.fillText('Watermark', Math.min(x, right - 44 * pixel), baseline);
  ctx.restore();
}
