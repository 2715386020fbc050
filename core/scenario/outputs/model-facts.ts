import { Refusal } from '../../common/refusal';
import type { Frame } from '../../data/frame';
import { periodAt } from '../../data/period';
import { seriesResult, type SeriesResult } from '../../job/results';
import { printFormula } from '../../model/equation';
import { dependents, predecessors } from '../../model/graph';
import { residuals } from '../../model/residuals';
import { filterVariables, selectVariables } from '../../model/select';
import type { RequestOf } from '../job';
import { modelOf, variableNamed, type Setup } from '../setup';

export function variablesOutput(setup: Setup, request: RequestOf<'variables'>, frame: Frame) {
  const names = filterVariables(modelOf(setup), selectVariables(setup.document, request.variables, frame), request);
  const describe = (name: string): string => setup.document.descriptions.get(name) ?? name;
  return { count: names.length, names, descriptions: Object.fromEntries(names.map((name) => [name, describe(name)])) };
}

export function structureOutput(setup: Setup) {
  const { endogenous, exogenous, maxLag, maxLead, structure } = modelOf(setup);
  const { prologue, core, epilogue, blocks } = structure;
  return {
    counts: {
      endogenous: endogenous.length,
      exogenous: exogenous.length,
      maxLag,
      maxLead,
      prologue: prologue.length,
      core: core.length,
      epilogue: epilogue.length,
    },
    prologue,
    core,
    epilogue,
    blocks: blocks.map((block) => block.toSorted()),
    blockSizes: blocks.map((block) => block.length).sort((a, b) => a - b),
  };
}

export function equationOutput(setup: Setup, request: RequestOf<'equation'>) {
  const model = modelOf(setup);
  const name = variableNamed(setup, request.variable);
  if (!model.slots.has(name)) throw new Refusal(`${name} is not a variable of the model.`, { variable: name });
  const equation = model.equations.get(name);
  return {
    formula: equation ? printFormula(equation) : null,
    eviews: setup.document.eviews.get(name) ?? null,
    predecessors: [...predecessors(model, [name], request.up)].sort(),
    dependents: [...dependents(model, [name], request.down)].sort(),
  };
}

export function residualsOutput(
  setup: Setup,
  pattern: string,
  frame: Frame,
  places: number[],
): Record<string, SeriesResult> {
  const model = modelOf(setup);
  const names = selectVariables(setup.document, pattern, frame).filter((name) => model.equations.has(name));
  if (names.length === 0)
    throw new Refusal(`No variable that matches "${pattern}" has an equation, so none has a residual.`);
  const periods = places.map((t) => periodAt(frame.timeline, t));
  const at = (name: string) => places.map((t) => residuals(model, frame, name, { start: t, end: t })[0]);
  return Object.fromEntries(names.map((name) => [name, seriesResult(periods, at(name))]));
}

export function fixedOutput(setup: Setup, frame: Frame, places: number[]): Record<string, string[]> {
  const fixed = [...modelOf(setup).fixable].sort().map((name) => {
    const dummy = frame.columns.get(`${name}_D`);
    return [name, places.filter((t) => dummy?.[t]).map((t) => periodAt(frame.timeline, t))] as const;
  });
  return Object.fromEntries(fixed.filter(([, periods]) => periods.length > 0));
}
