import type { Figure, TableBlock, TableColumn, TableRow } from '../../blocks/blocks';
import { readingInWords } from '../datatypes';
import { rangeInWords } from '../periods';
import { withCaveat } from './per-cent';
import { fromFirstDifference, nameInSentence, type ViewScope } from './scope';
import type { TableView } from './spec';

interface Line {
  name: string;
  label: string;
  scenario: string;
  figures: Figure[];
}

interface Part {
  caption?: string;
  decimals: number;
  lines: Line[];
}

type Layout = Pick<TableBlock, 'columns' | 'rows'>;

function periodsAcross(parts: Part[], periods: string[], namesScenarios: boolean): Layout {
  const sole = parts.length === 1 ? parts[0] : undefined;
  const columns: TableColumn[] = [
    { label: 'Variable' },
    ...(namesScenarios ? [{ label: 'Scenario' }] : []),
    ...periods.map((label) => ({ label, decimals: parts[0].decimals, group: sole?.caption })),
  ];
  const rows = parts.flatMap(({ caption, decimals, lines }): TableRow[] => [
    ...(caption && !sole ? [{ cells: [caption], style: 'caption' as const }] : []),
    ...lines.map(({ name, label, scenario, figures }) => ({
      key: name,
      cells: [
        label,
        ...(namesScenarios ? [scenario] : []),
        ...(decimals === parts[0].decimals ? figures : figures.map((value) => ({ value, decimals }))),
      ],
    })),
  ]);
  return { columns, rows };
}

function periodsDown(parts: Part[], periods: string[], namesScenarios: boolean): Layout {
  const columns = parts.flatMap(({ caption, decimals, lines }) =>
    lines.map(({ label, scenario }) =>
      namesScenarios
        ? { label: scenario, decimals, group: caption ? `${label}: ${caption}` : label }
        : { label, decimals, group: caption },
    ),
  );
  const lines = parts.flatMap((part) => part.lines);
  return {
    columns: [{ label: 'Period' }, ...columns],
    rows: periods.map((period, i) => ({ cells: [period, ...lines.map((line) => line.figures[i])] })),
  };
}

export function tableBlock(view: TableView, scope: ViewScope, id: string): TableBlock {
  const { lens, note } = fromFirstDifference(view, view.parts, scope);
  const selected = view.parts.map(lens.select);
  const inWords = view.parts.map((part) => readingInWords(part, nameInSentence(scope.against.name)));
  const joined = view.parts.length > 1;
  const parts = view.parts.map((part, i): Part => {
    const caption = part.caption ?? (joined ? inWords[i] : undefined);
    const lines = selected[i].names.flatMap((name) =>
      lens.shown(part.datatype).map((shown) => ({
        name,
        label: withCaveat(lens.label(name), lens.caveat(name, part.datatype)),
        scenario: shown.name,
        figures: lens.figures(name, part, shown),
      })),
    );
    return { caption: caption && scope.vocabulary.substitute(caption), decimals: part.decimals, lines };
  });

  const namesScenarios = view.parts.some((part) => lens.shown(part.datatype).length > 1);
  const sole = scope.scenarios.length === 1 && !namesScenarios ? scope.scenarios[0].name : undefined;
  const subtitle = [sole, joined ? undefined : inWords[0], rangeInWords(lens.periods)].filter(Boolean).join(' · ');
  const layout = (view.transposed ? periodsDown : periodsAcross)(parts, lens.periods, namesScenarios);
  const notes = new Set([note, ...selected.map((part) => part.note)].filter(Boolean));
  return { type: 'table', id, subtitle, foot: [...notes].join(' '), chunk: view.chunk, ...layout };
}
