import type { Block, Cell, Panel, TableBlock, TableColumn } from '../blocks/blocks';
import { formOf } from './chart/chart-forms';

interface Grid {
  columns: TableColumn[];
  rows: Cell[][];
}

const labelled = (...labels: string[]): TableColumn[] => labels.map((label) => ({ label }));

/** Neighbouring panels with the same rows stand side by side, each under its title. */
function chartGrids(panels: Panel[]): Grid[] {
  const grids: Grid[] = [];
  for (const panel of panels) {
    const { columns, rows } = formOf(panel).data(panel);
    const group = [panel.title, panel.unit].filter(Boolean).join(', ') || undefined;
    const figures = columns.slice(1).map((label) => ({ label, group }));
    const last = grids.at(-1);
    if (last?.rows.length === rows.length && rows.every((row, i) => row[0] === last.rows[i][0])) {
      last.columns.push(...figures);
      rows.forEach((row, i) => last.rows[i].push(...row.slice(1)));
    } else grids.push({ columns: [{ label: columns[0] }, ...figures], rows });
  }
  return grids;
}

function gridsOf(block: Block): Grid[] {
  if (block.type === 'chart') return chartGrids(block.panels);
  if (block.type === 'figures') {
    const rows = block.figures.map(({ label, value, decimals, unit = '', note = '' }) => [
      label,
      { value, decimals },
      unit,
      note,
    ]);
    return [{ columns: labelled('Figure', 'Value', 'Unit', 'Note'), rows }];
  }
  if (block.type !== 'network') return [];
  const labels = new Map(block.nodes.map((node) => [node.id, node.label]));
  const rows = block.edges.map(({ from, to, label = '', weight = null }) => [
    labels.get(from) ?? from,
    labels.get(to) ?? to,
    label,
    weight,
  ]);
  return [{ columns: labelled('From', 'To', 'Label', 'Weight'), rows }];
}

/** A block's figures as tables: a table itself, a chart's data, a network's arrows. Text has none. */
export function tablesOf(block: Block): TableBlock[] {
  if (block.type === 'table') return [block];
  const grids = gridsOf(block);
  return grids.map(({ columns, rows }, i) => ({
    type: 'table',
    id: block.id,
    locale: block.locale,
    ...(i === 0 && { title: block.title, subtitle: block.subtitle }),
    foot: i === grids.length - 1 ? block.foot : undefined,
    columns,
    rows: rows.map((cells) => ({ cells })),
  }));
}

/** What a block is called in a list, on a sheet's tab or in a file's name. */
export function nameOf(block: Block): string {
  if (block.type === 'heading') return block.text;
  const panel = block.type === 'chart' && block.panels.length === 1 ? block.panels[0].title : undefined;
  const kinds = {
    text: 'Text',
    figures: 'Key figures',
    equation: 'Equation',
    table: 'Table',
    chart: 'Chart',
    network: 'Network',
    image: 'Picture',
  };
  return block.title || panel || block.subtitle || kinds[block.type];
}
