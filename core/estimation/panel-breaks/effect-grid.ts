import type { PanelResult } from '../../job/results';
import { isSlope, termOf, type BreakRecord } from '../search/records';
import type { PanelBreaksResult } from './result';

export interface EffectLayer {
  /** `level`, or a family and a variable, as `slope:x1`. */
  name: string;
  /** One of the breaks in the layer. */
  example: BreakRecord;
  /** By unit, then period, without the zeros. */
  cells: Map<string, Map<string, number>>;
}

/** What the given breaks add up to in each cell: to the level, and to each slope. */
export function effectLayers(
  { coefficients, indicatorValues }: Pick<PanelBreaksResult, 'coefficients' | 'indicatorValues'>,
  records: readonly BreakRecord[],
): EffectLayer[] {
  const layers = new Map<string, EffectLayer>();
  for (const record of records) {
    const term = termOf(record);
    const name = isSlope(record) ? `${record.type}:${record.variable}` : 'level';
    const layer: EffectLayer = layers.get(name) ?? { name, example: record, cells: new Map() };
    layers.set(name, layer);
    for (const [unit, values] of Object.entries(indicatorValues[term])) {
      const sums = layer.cells.get(unit) ?? new Map<string, number>();
      layer.cells.set(unit, sums);
      for (const [period, value] of Object.entries(values)) {
        sums.set(period, (sums.get(period) ?? 0) + coefficients[term].estimate * (isSlope(record) ? 1 : (value ?? 0)));
      }
    }
  }
  return [...layers.values()];
}

export const effectGrid = (layers: EffectLayer[]): Record<string, PanelResult> =>
  Object.fromEntries(
    layers.map(({ name, cells }) => [
      name,
      Object.fromEntries(Array.from(cells, ([unit, sums]) => [unit, Object.fromEntries(sums)])),
    ]),
  );
