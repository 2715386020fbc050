/** A model's scenarios, as kept solutions and as the steps that give them. */
import { withColumns, type Frame } from '../../data/frame';
import { periodAt, type Span } from '../../data/period';
import { addFactorOf, fixSwitchName, fixValueName } from '../../model/companions';
import type { ModelDocument } from '../../model/document';
import { compileModel, type Model } from '../../model/model';
import { namePattern } from './parser';
import { wordsIn, type StoredScenario } from './workfile';

/** The name of the solution that EViews stored for its Baseline. */
export const storedBaseline = 'EViews';

const isName = new RegExp(`^${namePattern}$`, 'u');

/** Nothing, if they hold anything but names, such as samples. */
export function excludesOf({ excludes }: StoredScenario): string[] | undefined {
  const words = wordsIn(excludes);
  return words.every((word) => isName.test(word)) ? words : undefined;
}

const aliased = (data: Frame, name: string, { alias }: StoredScenario): Float64Array | undefined =>
  alias.trim() ? data.columns.get(name + alias.trim().toUpperCase()) : undefined;

/** The filled cells of `over` within the span, and `under` elsewhere. */
const laid = (over: Float64Array, under?: Float64Array, span?: Span): Float64Array =>
  over.map((value, t) =>
    Number.isNaN(value) || (span && (t < span.start || t > span.end)) ? (under?.[t] ?? NaN) : value,
  );

/** The series that a scenario's overrides and excludes change. */
function assumptionsOf(scenario: StoredScenario, model: Model, data: Frame, window: Span): Map<string, Float64Array> {
  const overrides = new Set(wordsIn(scenario.overrides));
  const changed = new Map<string, Float64Array>();
  for (const name of overrides) {
    const values = model.slots.has(name) && !model.equations.has(name) && aliased(data, name, scenario);
    if (values) changed.set(name, laid(values, data.columns.get(name), window));
  }
  const zeros = new Float64Array(data.timeline.length);
  for (const name of excludesOf(scenario) ?? []) {
    const values = (overrides.has(name) && aliased(data, name, scenario)) || data.columns.get(name);
    if (!values || !model.fixable.has(name)) continue;
    changed.set(fixValueName(name), laid(values, zeros, window));
    changed.set(
      fixSwitchName(name),
      laid(
        values.map((value) => value * 0 + 1),
        zeros,
        window,
      ),
    );
  }
  return changed;
}

function runsOf({ start, end }: Span, holds: (t: number) => boolean): Span[] {
  const runs: Span[] = [];
  for (let t = start; t <= end; t++) {
    if (!holds(t)) continue;
    if (runs.at(-1)?.end === t - 1) runs[runs.length - 1].end = t;
    else runs.push({ start: t, end: t });
  }
  return runs;
}

/** The steps from the baseline's assumptions to a scenario's. In EViews each starts from the data. */
function stepsBetween(from: Frame, to: Frame, names: Set<string>, model: Model, window: Span): object[] {
  const period = (t: number): string => periodAt(to.timeline, t);
  const valueIn = (frame: Frame, name: string, t: number): number => frame.columns.get(name)?.[t] ?? 0;
  const update = (name: string, { start, end }: Span) => {
    const values = Array.from({ length: end - start + 1 }, (_, i) => valueIn(to, name, start + i));
    return { update: `<${period(start)} ${period(end)}> ${name} = ${values.join(' ')}` };
  };
  const fixed = [...model.fixable].filter((name) => names.has(fixSwitchName(name)));
  const fixes = fixed.flatMap((name) => {
    const isFixed = (frame: Frame, t: number): boolean => valueIn(frame, fixSwitchName(name), t) === 1;
    const span = (run: Span) => ({ start: period(run.start), end: period(run.end) });
    const addFactor = addFactorOf(model, name);
    return [
      ...runsOf(window, (t) => isFixed(to, t)).flatMap((run) => [
        { fix: name, ...span(run) },
        update(fixValueName(name), run),
      ]),
      ...runsOf(window, (t) => isFixed(from, t) && !isFixed(to, t)).flatMap((run) => [
        { unfix: name, ...span(run) },
        ...(addFactor ? [update(addFactor, run)] : []),
      ]),
    ];
  });
  const ofFixes = new Set(fixed.flatMap((name) => [fixSwitchName(name), fixValueName(name)]));
  const updates = [...names]
    .filter((name) => !ofFixes.has(name))
    .flatMap((name) => {
      const differs = (t: number): boolean =>
        Number.isFinite(valueIn(to, name, t)) && valueIn(to, name, t) !== valueIn(from, name, t);
      return runsOf(window, differs).map((run) => update(name, run).update);
    });
  return [...(updates.length > 0 ? [{ update: updates.join('\n') }] : []), ...fixes];
}

export function withScenarios(document: ModelDocument, scenarios: StoredScenario[], window: Span) {
  const model = compileModel(document.equations);
  const original = document.data;
  const unread = document.imported?.unread.flatMap(({ variable }) => variable ?? []) ?? [];
  const isBaseline = ({ name }: StoredScenario): boolean => /^baseline$/i.test(name.trim());
  const baseline = scenarios.find(isBaseline);
  const assumed = baseline ? assumptionsOf(baseline, model, original, window) : new Map<string, Float64Array>();
  const data = withColumns(original, assumed);
  const keptSolutions = new Map<string, Frame>();
  const steps: object[] = [];
  const warnings: string[] = [];
  for (const scenario of scenarios) {
    let name = scenario === baseline ? storedBaseline : scenario.name.trim() || 'Unnamed';
    while (keptSolutions.has(name) || (scenario !== baseline && /^(data|baseline|eviews)$/i.test(name)))
      name += ' (stored)';
    if (!model.endogenous.some((variable) => aliased(original, variable, scenario))) {
      if ((scenario.overrides + scenario.excludes).trim())
        warnings.push(`The scenario “${scenario.name}” has no stored solution, so it was left out.`);
      continue;
    }
    const own = assumptionsOf(scenario, model, original, window);
    const target = withColumns(original, own);
    const solved = [...model.endogenous, ...unread, ...wordsIn(scenario.overrides)].flatMap((variable) => {
      const values = aliased(original, variable, scenario);
      return values ? [[variable, laid(values, original.columns.get(variable))] as const] : [];
    });
    keptSolutions.set(name, withColumns(target, solved));
    const unfixable = excludesOf(scenario)?.find(
      (variable) => model.equations.has(variable) && !model.fixable.has(variable),
    );
    if (!excludesOf(scenario) || unfixable) {
      const reason = unfixable ? `${unfixable}, which cannot be fixed` : 'more than names';
      warnings.push(`The scenario “${scenario.name}” excludes ${reason}, so only its figures were kept.`);
    } else if (scenario !== baseline) {
      const names = new Set([...own.keys(), ...assumed.keys()]);
      steps.push({ name, parent: 'baseline', steps: stepsBetween(data, target, names, model, window) });
    }
  }
  return {
    document: { ...document, data, keptSolutions, own: new Map(document.own).set('scenarios', steps) },
    warnings,
  };
}
