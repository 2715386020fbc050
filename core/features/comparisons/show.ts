import { periodAt } from '../../data/period';
import { sum } from '../../numeric/summary';
import { plainText, type Block } from '../../blocks/blocks';
import { assumptionsTable, differingAssumptions } from '../../scenario/assumptions';
import { chartViewOf, tableViewOf, type Display } from '../../scenario/display';
import { placesInWords } from '../../scenario/periods';
import { modelOf } from '../../scenario/setup';
import { kindOf } from '../../scenario/steps/list';
import { leadOf } from '../../scenario/views/scope';
import { viewBlocks } from '../../scenario/views/view-blocks';
import { defineChore } from '../../engine/feature';
import { resolveCast, type Cast, type ResolvedCast } from './cast';
import { withFans } from './fans';
import { filledDisplay, labelsOf, placesShown, variablesShown } from './shown';

type Part = 'charts' | 'table' | 'assumptions';

/** For each goal of a scenario that is shown alone, the path of the instruments that reaches it. */
function pathsFound(type: 'chart' | 'table', display: Display, scope: ResolvedCast): Block[] {
  if (scope.scenarios.length !== 1) return [];
  const [{ spec, setup, frame }] = scope.scenarios;
  return spec.steps.flatMap((step, i) => {
    const found = kindOf(step)
      .changes(step, setup)
      .filter(({ how }) => how === 'found');
    const [names, places] = [found.map(({ name }) => name), found[0]?.periods ?? []];
    if (places.length === 0) return [];
    const periods = places.map((t) => periodAt(frame.timeline, t));
    const common = { title: 'The path found', periods, labels: display.labels };
    const reading = { variables: names.join(' '), datatype: 'level' as const };
    if (type === 'table') return viewBlocks({ type, ...common, parts: [reading] }, scope, `path-${i + 1}-figures`);
    const layout = { size: 'small' as const, columns: Math.min(names.length, 3), showAgainst: false, legend: false };
    return viewBlocks({ type, ...common, ...reading, ...layout }, scope, `path-${i + 1}`);
  });
}

function assumptionBlocks(display: Display, scope: ResolvedCast): Block[] {
  const { against } = scope;
  if (scope.scenarios.length === 0)
    return [plainText('assumptions', ['Choose a scenario to see what it assumes differently.'])];
  const describe = labelsOf(display, scope);
  const names = new Set<string>();
  const tables = scope.scenarios.flatMap(({ id: item, name, frame, setup }, i): Block[] => {
    const found = differingAssumptions(modelOf(setup), frame, against.frame, setup.window);
    for (const variable of Object.keys(found)) names.add(variable);
    const id = `assumptions-${item}-${i}`;
    const notes =
      setup.document.equations === against.setup.document.equations
        ? []
        : [`“${name}” was solved with other equations than “${against.name}”.`];
    if (Object.keys(found).length === 0)
      return [plainText(id, [`“${name}” makes the same assumptions as “${against.name}”.`, ...notes])];
    return [{ ...assumptionsTable(found, { scenario: name, against: against.name, describe }, id), foot: notes[0] }];
  });
  if (names.size === 0) return tables;
  const { start, end, labels } = display;
  const view = {
    type: 'chart' as const,
    title: 'The paths assumed',
    variables: [...names].join(' '),
    datatype: 'level' as const,
    start,
    end,
    labels,
  };
  return [...tables, ...viewBlocks(view, scope, 'assumed-paths')];
}

/** After the solved periods a scenario's effect seems to vanish, since the figures there are the model's data. */
function unsolvedWarnings(display: Display, scope: ResolvedCast): string[] {
  const { timeline } = leadOf(scope).frame;
  const later = placesShown(display, scope).filter((t) => t > scope.window.end);
  if (later.length === 0 || scope.scenarios.length === 0) return [];
  return [
    `The solve ends in ${periodAt(timeline, scope.window.end)}, so nothing responds in ` +
      `${placesInWords(timeline, later)}. The Baseline’s panel sets the periods that are solved.`,
  ];
}

export const showChore = defineChore(
  'comparisons.show',
  async (input: { cast: Cast; display: Display; parts: Part[] }, context) => {
    const { cast, parts } = input;
    const scope = await resolveCast(cast, context);
    const display = filledDisplay(input.display, scope);
    const warnings = [...cast.warnings, ...unsolvedWarnings(display, scope)];
    const paths = (type: 'chart' | 'table') => pathsFound(type, display, scope);
    const blocks: Block[] = [];
    if (parts.includes('charts')) {
      blocks.push(...paths('chart'));
      const fanned = await withFans(scope, display, context);
      const foot = [display.foot, fanned.foot].filter(Boolean).join(' ');
      warnings.push(...fanned.warnings);
      blocks.push(...viewBlocks(chartViewOf({ ...display, foot }), fanned.scope, 'charts'));
    }
    if (parts.includes('table')) blocks.push(...viewBlocks(tableViewOf(display), scope, 'table'), ...paths('table'));
    if (parts.includes('assumptions')) blocks.push(...assumptionBlocks(display, scope));

    const first = leadOf(scope);
    const { timeline } = first.frame;
    const times = [scope.against, ...scope.scenarios].flatMap(({ solveMs }) => solveMs ?? []);
    return {
      blocks,
      warnings,
      /** The pattern that was used, and what it matched. */
      pattern: display.variables,
      variables: variablesShown(display, scope).map((name) => ({ name, description: scope.vocabulary.describe(name) })),
      /** Of the first scenario, but with the time of all that were solved and not read. */
      solve: {
        start: periodAt(timeline, first.window.start),
        end: periodAt(timeline, first.window.end),
        ms: times.length > 0 ? sum(times) : undefined,
        warnings: first.warnings,
      },
    };
  },
);
