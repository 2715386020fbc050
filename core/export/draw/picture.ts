import type { NetworkBlock, PictureBlock } from '../../blocks/blocks';
import { describeNetwork, describePanel } from '../chart/describe';
import { networkLegend } from '../chart/legend';
import { chartRows } from './chart';
import { padded, stacked, within, type Drawing } from './drawing';
import { footOf, legendDrawing, titlesOf } from './lettering';
import { paper } from './press';

export const describePicture = (block: PictureBlock): string =>
  block.type === 'chart' ? block.panels.slice(0, 12).map(describePanel).join(' ') : describeNetwork(block);

export async function drawNetwork(block: NetworkBlock, width: number, height = Infinity): Promise<Drawing> {
  return (await import('./network')).networkDrawing(block, width, height);
}

/** A chart or a network without its titles: the legend, and then parts between which a page may end. */
export async function pictureRows(
  block: PictureBlock,
  width: number,
  size: number,
  tallest?: number,
): Promise<Drawing[]> {
  if (block.type === 'chart') return chartRows(block, width, size, tallest);
  return [
    legendDrawing(networkLegend(block, paper), width, size),
    within(await drawNetwork(block, width, tallest), width, tallest),
  ];
}

/** The picture with its titles and foot, to stand alone. */
export async function wholePicture(block: PictureBlock): Promise<Drawing> {
  const size = 12;
  const width = block.type === 'chart' ? Math.max(760, 280 * Math.min(block.columns ?? 0, block.panels.length)) : 2400;
  const rows = await pictureRows(block, width, size);
  const taken = Math.max(560, ...rows.slice(1).map((row) => row.width));
  if (block.type === 'network') rows[0] = legendDrawing(networkLegend(block, paper), taken, size);
  return padded(stacked([titlesOf(block, taken, size), ...rows, footOf(block, taken, size)]), 16);
}
