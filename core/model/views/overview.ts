import { Refusal, unlessRefused } from '../../common/refusal';
import { counted } from '../../common/words';
import { periodAt, periodsOf, type Span, type Timeline } from '../../data/period';
import type { Block, FiguresBlock } from '../../blocks/blocks';
import { addFactorOf, companionOf, flagValue } from '../companions';
import { descriptionOf } from '../descriptions';
import type { ModelDocument } from '../document';
import { usualForecast } from '../forecast';
import { lackingSeries, windowOf, zeroWarnings } from '../frames';
import { yearLagWarnings } from '../year-lags';
import { withoutHistory } from '../history';
import { compileModel, type Model } from '../model';
import { matchVariables } from '../select';
import { writtenForm } from '../source/recover';
import { importWarnings } from '../translation';

/** The window, or all periods if the data are too short to have one. */
export function windowOrAll(document: ModelDocument): Span {
  return unlessRefused(() => windowOf(document)) ?? { start: 0, end: document.data.timeline.length - 1 };
}

function sizeFigures(model: Model): FiguresBlock {
  const adjustments = model.exogenous.filter((name) => companionOf(model, name)).length;
  const { blocks } = model.structure;
  const figures = [
    { label: 'Equations', value: model.endogenous.length, note: `${model.fixable.size} can be fixed` },
    {
      label: 'Exogenous',
      value: model.exogenous.length - adjustments,
      note: adjustments > 0 ? `and ${counted(adjustments, 'adjustment')}` : 'variables from data',
    },
    {
      label: 'Simultaneous',
      value: blocks.flat().length,
      note: blocks.length > 0 ? `in ${counted(blocks.length, 'block')}` : 'all are solved in turn',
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

/** Twice as long, or as long as the data allow if that adds a quarter. */
function longerWindow({ maxLead }: Model, timeline: Timeline, { start, end }: Span) {
  const [length, room] = [end - start + 1, timeline.length - 1 - maxLead - end];
  const needsData = room < length / 4;
  const added = needsData ? length : Math.min(length, room);
  return { start: periodAt(timeline, start), end: periodAt(timeline, end + added), needsData };
}

/** What the workspace's forms start from. */
export function overviewOf(document: ModelDocument) {
  const model = compileModel(document.equations);
  const { data, imported } = document;
  const { timeline } = data;
  const { start, end } = windowOrAll(document);
  const isAsImported = !!imported && imported.source === document.source;
  return {
    description: document.description,
    equations: model.endogenous.length,
    size: sizeFigures(model),
    frequency: timeline.frequency,
    periods: periodsOf(timeline),
    solvable: periodsOf(timeline, { start: model.maxLag, end: timeline.length - 1 - model.maxLead }),
    window: { start: periodAt(timeline, start), end: periodAt(timeline, end) },
    solved: periodsOf(timeline, { start, end }),
    hasAddFactors: model.endogenous.some((name) =>
      document.data.columns.get(addFactorOf(model, name) ?? '')?.some(Boolean),
    ),
    lacking: lackingSeries(model, data),
    unread: imported?.unread.length ?? 0,
    /** The standard deviations that the flag INNOV states, by add factor. */
    deviations: Object.fromEntries(
      [...model.equations.values()].flatMap((equation) => {
        const [name, deviation] = [addFactorOf(model, equation.variable), Number(flagValue(equation, 'INNOV'))];
        return name && deviation > 0 ? [[name, deviation]] : [];
      }),
    ),
    workfile: imported?.workfile,
    isAsImported,
    warnings: [
      ...(isAsImported ? importWarnings(document).filter((warning) => warning !== imported.workfile?.choice) : []),
      ...yearLagWarnings(document),
      ...(timeline.length > 0 ? zeroWarnings(document) : []),
    ],
    withoutHistory: withoutHistory(document),
    forecast: usualForecast(document, new Date().getFullYear()),
    solver: document.solver,
    hasLeads: model.forwardLooking,
    longerWindow: longerWindow(model, timeline, { start, end }),
    groups: Array.from(document.groups, ([name, pattern]) => ({ name, pattern, size: sizeOfGroup(document, pattern) })),
    substitutions: [...document.substitutions],
  };
}

export type Overview = ReturnType<typeof overviewOf>;

/** The model for a report or an export: its size, and every equation. */
export function modelBlocks(document: ModelDocument): Block[] {
  const model = compileModel(document.equations);
  const rows = model.endogenous.map((name) => ({
    key: name,
    cells: [name, descriptionOf(document, name), writtenForm(document, name)],
  }));
  const columns = ['Variable', 'Description', 'Equation'].map((label) => ({ label }));
  return [sizeFigures(model), { type: 'table', id: 'equations', title: 'Equations', columns, rows }];
}
