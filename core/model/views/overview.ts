import { Refusal, unlessRefused } from '../../common/refusal';
import { counted } from '../../common/words';
import { periodAt, periodsOf, type Span } from '../../data/period';
import type { Block, FiguresBlock } from '../../report/blocks';
import type { ModelDocument } from '../document';
import { withDefaults, windowOf } from '../frames';
import { compileModel, type Model } from '../model';
import { matchVariables } from '../select';
import { writtenForm } from '../source/recover';
import { describerOf } from './catalogue';

/** The window, or all periods if the data are too short to have one. */
export function windowOrAll(document: ModelDocument): Span {
  return unlessRefused(() => windowOf(document)) ?? { start: 0, end: document.data.timeline.length - 1 };
}

function sizeFigures(model: Model): FiguresBlock {
  const figures = [
    { label: 'Equations', value: model.endogenous.length, note: `${model.fixable.size} can be fixed` },
    { label: 'Exogenous', value: model.exogenous.length, note: 'variables from data' },
    {
      label: 'Simultaneous',
      value: model.structure.blocks.flat().length,
      note: `in ${counted(model.structure.blocks.length, 'block')}`,
    },
    {
      label: 'Longest lag',
      value: model.maxLag,
      note: model.maxLead > 0 ? `longest lead ${model.maxLead}` : 'no leads',
    },
  ];
  return { type: 'figures', id: 'size', figures: figures.map((figure) => ({ ...figure, decimals: 0 })) };
}

function sizeOfGroup(document: ModelDocument, pattern: string): number | string {
  try {
    return matchVariables(document, pattern).length;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** What the workspace's forms start from. */
export function overviewOf(document: ModelDocument) {
  const model = compileModel(document.equations);
  const { timeline } = document.data;
  const { start, end } = windowOrAll(document);
  return {
    description: document.description,
    equations: model.endogenous.length,
    size: sizeFigures(model),
    frequency: timeline.frequency,
    periods: periodsOf(timeline),
    solvable: periodsOf(timeline, { start: model.maxLag, end: timeline.length - 1 - model.maxLead }),
    window: { start: periodAt(timeline, start), end: periodAt(timeline, end) },
    lacking: withDefaults(model, document.data).lacking,
    solver: document.solver,
    groups: Array.from(document.groups, ([name, pattern]) => ({ name, pattern, size: sizeOfGroup(document, pattern) })),
    substitutions: [...document.substitutions],
  };
}

export type Overview = ReturnType<typeof overviewOf>;

/** The model for a report or an export: its size, and every equation. */
export function modelBlocks(document: ModelDocument): Block[] {
  const model = compileModel(document.equations);
  const describe = describerOf(document);
  const rows = model.endogenous.map((name) => ({
    key: name,
    cells: [name, describe(name), writtenForm(document, name)],
  }));
  const columns = ['Variable', 'Description', 'Equation'].map((label) => ({ label }));
  return [sizeFigures(model), { type: 'table', id: 'equations', title: 'Equations', columns, rows }];
}
