import type { SeriesPanel } from '../../blocks/blocks';
import type { Box, MeasuredLook } from './plan';

export type Point = [x: number, y: number];

/** What is drawn beside a panel's data, by a canvas or as an office program's shapes. */
export type Annotation =
  | { kind: 'shade'; box: Box; colour: string }
  | { kind: 'rule'; from: Point; to: Point; colour: string; dashed?: boolean }
  | { kind: 'dot'; at: Point; colour: string }
  | { kind: 'label'; text: string; box: Box; colour: string };

/** Where a panel's data lie. Periods and categories are at 0, 1, 2… */
export interface Plot {
  area: Box;
  x(at: number): number;
  y(value: number, onRight?: boolean): number;
}

export const lineOf = ({ fontSize }: MeasuredLook): number => 1.25 * fontSize;
export const isNumberLine = (panel: SeriesPanel): boolean => typeof panel.x[0] === 'number';

export function pixelOf(panel: SeriesPanel, { x, area }: Plot, at: string | number): number | undefined {
  const index = isNumberLine(panel) ? Number(at) : panel.x.findIndex((one) => one === String(at));
  const pixel = index >= 0 || isNumberLine(panel) ? x(index) : NaN;
  return pixel >= area.left - 0.5 && pixel <= area.right + 0.5 ? pixel : undefined;
}
