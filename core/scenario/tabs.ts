import { Refusal } from '../common/refusal';
import { periodAt } from '../data/period';
import { leadOf, type ComparedScenario, type Comparison } from './comparison';
import { datatypes, isNatural, sideOf, yearOnYear, type Datatype } from './datatypes';
import { chartViewOf, measureIn, type Display } from './display';
import { doubtAbout, indicatorsOf, variablesOf } from './indicator';
import { indexesInWords } from './periods';
import { firstDifference } from './questions/paths';
import { indexesAsked } from './questions/question';
import type { WrittenRequest } from './questions/questions';
import { tableRequests } from './table-tab';
import { isInclude } from './steps/include';
import { kindOf } from './steps/list';

/** A display names scenarios by their items. */
type Shown = Comparison<ComparedScenario & { id: number }>;
/** By the id of their blocks. */
type Requests = Record<string, WrittenRequest>;

/** For each goal of a scenario that is shown alone, the path of the instruments that reaches it. */
function pathsFound(type: 'chart' | 'table', { labels }: Display, { scenarios }: Shown): Requests {
  const found: Requests = {};
  if (scenarios.length !== 1) return found;
  const [{ origin, setup, frame, plans }] = scenarios;
  origin?.steps.forEach((step, i) => {
    if (type === 'chart' && plans?.some((plan) => plan.step === i + 1)) {
      found[`policy-${i + 1}`] = { type: 'loss', step: i + 1, labels };
      return;
    }
    const changes = kindOf(step)
      .changes(step, setup)
      .filter(({ how }) => how === 'found');
    const names = changes.map(({ name }) => name);
    const periods = (changes.at(0)?.periods ?? []).map((t) => periodAt(frame.timeline, t));
    if (periods.length === 0) return;
    const common = { title: 'The path found', periods, labels };
    const measure = { variables: names.join(' '), datatype: datatypes.level };
    const layout = { size: 'small' as const, columns: Math.min(names.length, 3), showAgainst: false, legend: false };
    if (type === 'table') found[`path-${i + 1}-figures`] = { type, ...common, parts: [measure] };
    else found[`path-${i + 1}`] = { type, ...common, ...measure, ...layout };
  });
  return found;
}

/** Those that have been filled in. */
function groupsOf(why: Display['why']): Record<string, string> | undefined {
  const groups = new Map<string, string>();
  for (const [name, variables] of why.groups.map((group) => [group.name.trim(), group.variables.trim()])) {
    if (!name || !variables) continue;
    if (groups.has(name)) throw new Refusal(`Two groups are called “${name}”. Give each its own name.`);
    groups.set(name, variables);
  }
  return groups.size > 0 ? Object.fromEntries(groups) : undefined;
}

const common = ({ start, end, labels }: Pick<Display, 'start' | 'end' | 'labels'>) => ({ start, end, labels });

/** Of a package that is shown alone. Its parts add up only to a difference. */
function scorecardOf(display: Display, comparison: Shown): Requests {
  const { scenarios } = comparison;
  const steps = scenarios.length === 1 ? (scenarios[0].origin?.steps ?? []) : [];
  if (steps.length < 2 || !steps.some(isInclude)) return {};
  const measure =
    sideOf(display.datatype) === 'difference'
      ? measureIn(display)
      : { variables: display.variables, datatype: datatypes.effect };
  const start = display.start ?? firstDifference({ end: display.end, parts: [measure] }, comparison, 1);
  return { package: { type: 'package', ...common(display), start, ...measure } };
}

const tabs = {
  charts(display, comparison) {
    const { shown, around: chosen, ...draws } = display.fan;
    const around = comparison.scenarios.filter(({ id }) => chosen === 'all' || id === chosen).map(({ name }) => name);
    const charts = { ...chartViewOf(display), fan: shown ? { ...draws, around } : undefined };
    return { ...pathsFound('chart', display, comparison), charts };
  },
  table: (display, comparison) => ({
    ...scorecardOf(display, comparison),
    ...tableRequests(display, comparison),
    ...pathsFound('table', display, comparison),
  }),
  assumptions: (display) => ({ assumptions: { type: 'assumptions', ...common(display) } }),
  why(display, comparison): Requests {
    const { scenarios, against } = comparison;
    const { trail, scenario: chosen, parts, ...options } = display.why;
    const scenario = (scenarios.find(({ id }) => id === chosen) ?? scenarios.at(0))?.name;
    const chart = {
      ...options.chart,
      measure: options.chart.measure ?? (isNatural(display.datatype) ? datatypes.effect : undefined),
    };
    const variable = trail.at(-1) ?? display.variables;
    if (parts) {
      const datatype = against.frame.timeline.frequency === 'annual' ? datatypes.growth : yearOnYear;
      const [total] = variablesOf(variable, comparison);
      return {
        why: { type: 'contributions', ...common(display), ...parts, scenario, variable: total, datatype, chart },
      };
    }
    return {
      why: { type: 'why', ...common(display), ...options, chart, scenario, variable, groups: groupsOf(display.why) },
    };
  },
  likely(
    { likely: { variable, ...options }, fan: { shown: _shown, around: _around, ...draws }, denominator, ...display },
    comparison,
  ): Requests {
    const measure = { datatype: datatypeFor(options.datatype, comparison), denominator };
    if (!variable) return {};
    return { likely: { type: 'likely', ...common(display), ...options, ...measure, variable, ...draws } };
  },
  sweep: (display, { scenarios }): Requests =>
    display.sweep
      ? {
          sweep: {
            type: 'sweep',
            ...common(display),
            ...measureIn(display),
            ...display.sweep,
            scenario: scenarios.at(0)?.name,
          },
        }
      : {},
} satisfies Record<string, (display: Display, comparison: Shown) => Requests>;

export type Tab = keyof typeof tabs;
export const tabNames = Object.keys(tabs) as Tab[];

/** A scenario that is shown alone has nothing to differ from. */
const datatypeFor = (datatype: Datatype, { scenarios }: Shown): Datatype =>
  scenarios.length === 0 && sideOf(datatype) === 'difference'
    ? isNatural(datatype)
      ? datatypes.outlook
      : datatypes.level
    : datatype;

/** The questions that these tabs ask. */
export function requestsOf(names: readonly Tab[], stored: Display, comparison: Shown): Requests {
  const display = { ...stored, datatype: datatypeFor(stored.datatype, comparison) };
  return Object.assign({}, ...names.map((name) => tabs[name](display, comparison)));
}

/** After the solved periods a scenario's effect seems to vanish, since the figures there are the model's data. */
export function unsolvedWarnings(display: Display, comparison: Comparison): string[] {
  const { timeline } = leadOf(comparison).frame;
  const later = indexesAsked(display, comparison).filter((t) => t > comparison.window.end);
  if (later.length === 0 || comparison.scenarios.length === 0) return [];
  return [
    `The solve ends in ${periodAt(timeline, comparison.window.end)}, so nothing responds in ` +
      `${indexesInWords(timeline, later)}. The Baseline’s panel sets the periods that are solved.`,
  ];
}

/** Whether per cent was chosen for a rate or a balance. */
export const isPerCentOfRate = (display: Display, comparison: Shown): boolean =>
  datatypeFor(display.datatype, comparison) === datatypes.percentDifference &&
  !!doubtAbout(indicatorsOf(display, comparison).indicators, display, comparison);
