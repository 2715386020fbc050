import { z } from 'zod';
import type { Block, Colour, SeriesPanel, TableRow } from '../../../blocks/blocks';
import { Refusal } from '../../../common/refusal';
import { sensibleUnit } from '../../../data/units';
import { sum } from '../../../numeric/summary';
import { leadOf } from '../../comparison';
import { rangeInWords } from '../../periods';
import type { Plan, PlannedPath } from '../../plan';
import { defineQuestion, type Wording } from '../question';
import { requestSchema } from '../request';

const [withPolicy, withoutPolicy] = ['Best policy', 'Without it'];

function panelOf(path: PlannedPath, colour: Colour, { describe }: Wording): SeriesPanel {
  const { variable, periods, before, planned } = path;
  const mark = periods.length === 1 ? 'point' : 'line';
  return {
    form: 'series',
    title: describe(variable),
    key: variable,
    x: periods,
    series: [
      { label: withoutPolicy, values: before, colour: 'baseline', mark },
      { label: withPolicy, values: planned, colour, mark },
    ],
  };
}

/** "2025–2027 and 2030", of periods that are among `all`. */
function runsInWords(periods: string[], all: string[]): string {
  const starts = periods.filter((period) => !periods.includes(all[all.indexOf(period) - 1]));
  const runs = starts.map((start, i) =>
    periods.slice(periods.indexOf(start), starts[i + 1] ? periods.indexOf(starts[i + 1]) : undefined),
  );
  return runs.map(rangeInWords).join(', ');
}

function limitsInWords({ instruments }: Plan, { describe }: Wording): string[] {
  return instruments.flatMap(({ variable, periods, min, max, atMin, atMax }) => {
    const name = describe(variable);
    if (min === undefined && max === undefined) return [];
    if (atMin.length + atMax.length === 0) return [`${name} reaches none of its limits.`];
    return [
      ...(atMin.length > 0 ? [`${name} is at its lower limit in ${runsInWords(atMin, periods)}.`] : []),
      ...(atMax.length > 0 ? [`${name} is at its upper limit in ${runsInWords(atMax, periods)}.`] : []),
    ];
  });
}

function planBlocks(plan: Plan, colour: Colour, wording: Wording): Block[] {
  const { id, describe } = wording;
  const panels = [
    ...plan.instruments.map((instrument): SeriesPanel => {
      const limits = { 'Lower limit': instrument.min, 'Upper limit': instrument.max };
      const size = Math.max(...[...instrument.before, ...instrument.planned].map(Math.abs));
      const { unit, divisor } = instrument.unit ? sensibleUnit(instrument.unit, size) : { unit: undefined, divisor: 1 };
      const [before, planned] = [instrument.before, instrument.planned].map((path) => path.map((y) => y / divisor));
      const levels = Object.entries(limits).flatMap(([label, y]) =>
        y === undefined ? [] : [{ label, y: y / divisor }],
      );
      return { ...panelOf({ ...instrument, before, planned }, colour, wording), unit, levels };
    }),
    ...plan.targets.map((target): SeriesPanel => {
      const panel = panelOf(target, colour, wording);
      const wanted = { label: 'Target', values: target.wanted, colour: 'ink' as const, dashed: true };
      return { ...panel, unit: target.measure || undefined, series: [...panel.series, wanted] };
    }),
  ];
  const parts = [...plan.targets, ...plan.instruments];
  const rows: TableRow[] = [
    ...plan.targets.map(({ variable, weight, missBefore, miss, lossBefore, loss }) => ({
      key: variable,
      cells: [describe(variable), String(weight), missBefore, miss, lossBefore, loss],
    })),
    ...plan.instruments
      .filter(({ weight }) => weight > 0)
      .map(({ variable, weight, lossBefore, loss }) => ({
        key: variable,
        cells: [`Changes in ${describe(variable)}`, String(weight), '', '', lossBefore, loss],
      })),
    {
      style: 'total',
      cells: ['Total', '', '', '', sum(parts.map(({ lossBefore }) => lossBefore)), sum(parts.map(({ loss }) => loss))],
    },
  ];
  const compared = (group: string) => [withoutPolicy, withPolicy].map((label) => ({ label, group, decimals: 2 }));
  const foot = [...limitsInWords(plan, wording), 'This path is the best for this model and these weights.'].join(' ');
  return [
    {
      type: 'chart',
      id,
      title: 'The best policy',
      panels,
      columns: Math.min(3, panels.length),
      size: 'small',
      legend: true,
      foot,
    },
    {
      type: 'table',
      id: `${id}-loss`,
      title: 'The loss, by its parts',
      columns: [
        { label: 'Aim' },
        { label: 'Weight' },
        ...compared('Typical distance from the target'),
        ...compared('Loss'),
      ],
      rows,
    },
  ];
}

/** A best policy's loss and the limits that bind, as it was planned at its step. */
export const loss = defineQuestion({
  schema: requestSchema('loss', { step: z.int().min(1).optional() }),
  answer({ step }, comparison) {
    const { name, plans = [], colour = 0 } = leadOf(comparison);
    const plan = plans.findLast((one) => step === undefined || one.step === step);
    if (!plan) {
      const which = step === undefined ? `"${name}" has no step that` : `Step ${step} of "${name}" is not one that`;
      throw new Refusal(`${which} finds a best policy, so there is no loss to show.`, { field: 'step' });
    }
    const { targets, instruments } = plan;
    const parts = [...targets, ...instruments];
    return {
      total: sum(parts.map((part) => part.loss)),
      before: sum(parts.map((part) => part.lossBefore)),
      targets: targets.map((part) => part.loss),
      changes: instruments.map((part) => part.loss),
      atMin: instruments.map(({ atMin }) => atMin),
      atMax: instruments.map(({ atMax }) => atMax),
      plan,
      colour,
    };
  },
  present: ({ plan, colour }, _, wording) => planBlocks(plan, colour, wording),
});
