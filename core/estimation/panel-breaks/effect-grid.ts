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

/**
 * What the given breaks add up to in each cell: to the level, and to each slope. Those that are `inLevel` add to the
 * level, which a change of slope does by its coefficient times the regressor.
 */
export function effectLayers(
  { coefficients, indicatorValues }: Pick<PanelBreaksResult, 'coefficients' | 'indicatorValues'>,
  records: readonly BreakRecord[],
  inLevel = (record: BreakRecord) => !isSlope(record),
): EffectLayer[] {
  const layers = new Map<string, EffectLayer>();
  function add(name: string, record: BreakRecord, weight: (value: number) => number): void {
    const term = termOf(record);
    const layer: EffectLayer = layers.get(name) ?? { name, example: record, cells: new Map() };
    layers.set(name, layer);
    for (const [unit, values] of Object.entries(indicatorValues[term])) {
      const sums = layer.cells.get(unit) ?? new Map<string, number>();
      layer.cells.set(unit, sums);
      for (const [period, value] of Object.entries(values)) {
        sums.set(period, (sums.get(period) ?? 0) + coefficients[term].estimate * weight(value ?? 0));
      }
    }
  }
  for (const record of records) {
    if (inLevel(record)) add('level', record, (value) => value);
    if (isSlope(record)) add(`${record.type}:${record.variable}`, record, () => 1);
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
