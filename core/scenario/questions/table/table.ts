import type { TableBlock, TableColumn, TableRow } from '../../../blocks/blocks';
import { asExpected } from '../../expected';
import { rangeInWords } from '../../periods';
import { inSensibleUnits, pathsThatDiffer, withUnit, type PathSet } from '../paths';
import { columnFor, plainPeriods } from '../columns';
import { defineQuestion } from '../question';
import { tableSchema } from './request';

type Part = PathSet & { decimals: number };
type Layout = Pick<TableBlock, 'columns' | 'rows'>;

function periodsAcross(parts: Part[], periods: string[], namesScenarios: boolean): Layout {
  const sole = parts.length === 1 ? parts[0] : undefined;
  const columns: TableColumn[] = [
    { label: 'Variable' },
    ...(namesScenarios ? [{ label: 'Scenario' }] : []),
    ...periods.map((period) => ({ ...columnFor(period, sole?.caption), decimals: parts[0].decimals })),
  ];
  const rows = parts.flatMap(({ caption, decimals, paths }): TableRow[] => [
    ...(caption && !sole ? [{ cells: [caption], style: 'caption' as const }] : []),
    ...paths.map(({ name, label, scenario, values }) => ({
      key: name,
      cells: [
        label,
        ...(namesScenarios ? [scenario] : []),
        ...(decimals === parts[0].decimals ? values : values.map((value) => ({ value, decimals }))),
      ],
    })),
  ]);
  return { columns, rows };
}

function periodsDown(parts: Part[], periods: string[], namesScenarios: boolean): Layout {
  const columns = parts.flatMap(({ caption, decimals, paths }) =>
    paths.map(({ scenario, label }) =>
      namesScenarios
        ? { label: scenario, decimals, group: caption ? `${label}: ${caption}` : label }
        : { label, decimals, group: caption },
    ),
  );
  const paths = parts.flatMap((part) => part.paths);
  return {
    columns: [{ label: 'Period' }, ...columns],
    rows: periods.map((period, i) => ({
      cells: [period.replace(/^(.+)-/, 'Average $1–'), ...paths.map(({ values }) => values[i])],
    })),
  };
}

export const table = defineQuestion({
  schema: tableSchema,
  answer: (request, comparison) => pathsThatDiffer(request, asExpected(comparison, request.asOf)),
  present({ title, heading, foot, periods, sets }, request, { id }) {
    const joined = sets.length > 1;
    const parts = sets.map((set, i) => ({
      ...set,
      paths: inSensibleUnits(set.paths).map((path) => ({ ...path, label: withUnit(path, set.datatype) })),
      caption: set.caption ?? (joined ? set.words : undefined),
      decimals: request.parts[i].decimals,
    }));
    const scenarios = new Set(sets.flatMap(({ paths }) => paths.map(({ scenario }) => scenario)));
    const usual = [
      scenarios.size === 1 && [...scenarios][0],
      !joined && sets[0].words,
      rangeInWords(plainPeriods(periods, request)),
    ];
    const layout = (request.transposed ? periodsDown : periodsAcross)(parts, periods, scenarios.size > 1);
    const subtitle = heading ?? usual.filter(Boolean).join(' · ');
    return [{ type: 'table', id, title, subtitle, foot, chunk: request.chunk, ...layout }];
  },
});
