import { unlessRefused } from '../../common/refusal';
import { isAmount } from '../../data/variable-kinds';
import { factsOf } from '../../model/facts/facts';
import { selectVariables } from '../../model/select';
import type { ComparedScenario } from '../../scenario/comparison';
import { modelOf } from '../../scenario/setup';
import { flattened } from '../../scenario/steps/flatten';
import { pathOf, shownIn, type Subject } from '../findings/subject';

/**
 * What the policies are for. That is what their goals aim at, and any of the model's leading quantities that are not
 * money, such as emissions or jobs, which they move by over 1% and twice as far as GDP.
 */
export function aimsOf(subject: Subject<ComparedScenario>, shown: string[], end: number): string[] {
  const { document } = subject.comparison;
  const [facts, scenarios] = [factsOf(document), shownIn(subject.comparison)];
  const { equations } = modelOf(scenarios[0].setup);
  const stated = scenarios.flatMap(({ origin }) =>
    flattened(origin?.steps ?? []).flatMap(({ step, kind }) => kind.aims?.(step) ?? []),
  );
  function reachOf(name: string): number {
    const paths = scenarios.map((scenario) => pathOf(subject, name, scenario));
    return paths[0].relative ? Math.max(...paths.map(({ values }) => Math.abs(values[end]) || 0)) : 0;
  }
  const gdp = facts.headline('realGdp');
  const leading = [
    ...shown,
    ...(unlessRefused(() => selectVariables(document, '#Headline')) ?? []),
    facts.headline('emissions') ?? '',
  ];
  const moved = leading
    .filter((name) => gdp && equations.has(name))
    .filter((name) => {
      const { kind, of, description } = facts.variable(name);
      return description && isAmount(kind) && !of && reachOf(name) > Math.max(1, 2 * reachOf(gdp ?? name));
    })
    .sort((a, b) => reachOf(b) - reachOf(a));
  return [...new Set([...stated.map((name) => name.toUpperCase()), ...moved])]
    .filter((name) => equations.has(name))
    .slice(0, 2);
}
