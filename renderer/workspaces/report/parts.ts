import ChartLine from '@lucide/svelte/icons/chart-line';
import ChartColumnStacked from '@lucide/svelte/icons/chart-column-stacked';
import Hash from '@lucide/svelte/icons/hash';
import Heading from '@lucide/svelte/icons/heading';
import Image from '@lucide/svelte/icons/image';
import ListChecks from '@lucide/svelte/icons/list-checks';
import Network from '@lucide/svelte/icons/network';
import Pin from '@lucide/svelte/icons/pin';
import Sigma from '@lucide/svelte/icons/sigma';
import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
import Table from '@lucide/svelte/icons/table';
import Type from '@lucide/svelte/icons/type';
import { nameOf } from '../../../core/export/sheets';
import type { Framing, Part, ReportScenarios, ReportSpec } from '../../../core/report/parts';
import { quotableTypes, quotationsIn } from '../../../core/report/quotation';
import { datatypes } from '../../../core/scenario/datatypes';
import { displayFrom, viewSchema } from '../../../core/scenario/display';
import { pinnedPattern } from '../../../core/scenario/questions/request';
import type { Icon } from '../../controls/command';
import { allScenarios, baselineAbove } from '../../engine/scenarios';
import { app, type Item } from '../../engine/state.svelte';

interface PartKind {
  label: string;
  icon: Icon;
}

const kinds = {
  heading: { label: 'Heading', icon: Heading },
  text: { label: 'Text', icon: Type },
  figures: { label: 'Key figures', icon: Hash },
  scorecard: { label: 'Scorecard', icon: Table },
  question: { label: 'Analysis', icon: ChartColumnStacked },
  image: { label: 'Picture', icon: Image },
  table: { label: 'Table', icon: Table },
  chart: { label: 'Chart', icon: ChartLine },
  charts: { label: 'Chart', icon: ChartLine },
  assumptions: { label: 'Assumptions', icon: ListChecks },
  why: { label: 'Causes', icon: ChartColumnStacked },
  network: { label: 'Network', icon: Network },
  likely: { label: 'How likely', icon: Hash },
  sweep: { label: 'Sweep', icon: ChartLine },
  sliders: { label: 'Sliders', icon: SlidersHorizontal },
  result: { label: 'Result', icon: Sigma },
  copy: { label: 'Fixed copy', icon: Pin },
} satisfies Record<string, PartKind>;

export const kindOf = (part: Part): PartKind =>
  kinds[part.type === 'view' ? part.view.type : part.type === 'analysis' ? part.question : part.type];

const findings = new Map(
  Object.entries({
    headline: 'The main finding',
    finding: 'A finding',
    cause: 'The largest cause',
    forecast: 'The forecast',
    outlook: 'The outlook',
    revised: 'The revision',
    assumed: 'What is assumed',
  }),
);

export const framingOf = ({ cast, horizon, language, glossaries, naturalEffects }: Framing): Framing => ({
  cast,
  horizon,
  language,
  glossaries,
  naturalEffects,
});

/** The first line, without its formatting and fields. */
function openingOf(text: string): string {
  const line = text.trim().split('\n')[0].replaceAll('*', '');
  const words = line.replace(/\{[^{}]*\}/g, '…');
  if (/[\p{L}\p{N}]/u.test(words)) return words;
  return findings.get(/^[-\s]*\{(?:#\d+ \| )?(\w+)/.exec(line)?.[1] ?? '') ?? '';
}

/** What a part is called in the outline. */
export function labelOf(part: Part): string {
  const { label } = kindOf(part);
  if (part.type === 'heading' || part.type === 'text') return openingOf(part.text) || label;
  if (part.type === 'view') return openingOf(part.view.title ?? '') || label;
  if (part.type === 'sliders') return label;
  // The list of breaks has their number in its title, which changes with the estimate.
  if (part.type === 'result' && part.block === 'breaks') return part.title || 'List of breaks';
  if (part.type === 'result') return part.title || part.name || app.item(part.item)?.name || label;
  return openingOf(part.title ?? '') || (part.type === 'copy' ? nameOf(part.block) : label);
}

const reading = { variables: pinnedPattern, datatype: datatypes.effect } as const;
const analysis =
  (question: 'assumptions' | 'why') =>
  (id: string): Part => ({ id, type: 'analysis', question, display: displayFrom({}) });

export const newParts: (PartKind & { hint?: string; needsScenarios?: boolean; make(id: string): Part })[] = [
  { ...kinds.heading, hint: 'Starts a section, and a slide', make: (id) => ({ id, type: 'heading', text: '' }) },
  { ...kinds.text, hint: 'With figures that follow the results', make: (id) => ({ id, type: 'text', text: '' }) },
  { ...kinds.figures, needsScenarios: true, make: (id) => ({ id, type: 'figures', ...reading }) },
  {
    ...kinds.scorecard,
    needsScenarios: true,
    hint: 'Options across, and variables down',
    make: (id) => ({ id, type: 'scorecard', variables: pinnedPattern }),
  },
  {
    ...kinds.table,
    needsScenarios: true,
    make: (id) => ({ id, type: 'view', view: viewSchema.parse({ type: 'table', parts: [reading] }) }),
  },
  {
    ...kinds.chart,
    needsScenarios: true,
    make: (id) => ({ id, type: 'view', view: viewSchema.parse({ type: 'chart', ...reading }) }),
  },
  {
    ...kinds.assumptions,
    needsScenarios: true,
    hint: 'What each scenario assumes differently',
    make: analysis('assumptions'),
  },
  { ...kinds.why, needsScenarios: true, hint: 'Why a variable differs', make: analysis('why') },
  {
    ...kinds.network,
    needsScenarios: true,
    hint: 'What drives a variable, and what it drives',
    make: (id) => ({
      id,
      type: 'network',
      network: { variable: '', up: 1, down: 1, threshold: 0, labels: 'descriptions' },
    }),
  },
  {
    ...kinds.sliders,
    needsScenarios: true,
    hint: 'To answer “what if?” while presenting',
    make: (id) => ({ id, type: 'sliders', hidden: [] }),
  },
];

export const scenarioIds = (compared: ReportScenarios | undefined): number[] =>
  compared ? [compared.against, ...compared.scenarios].map(({ id }) => id) : [];

/** Those of the report, and of the parts that have their own. */
export const allScenarioIds = (spec: ReportSpec): number[] => [
  ...new Set([spec, ...spec.parts].flatMap(({ cast }) => scenarioIds(cast))),
];

/** Changes whenever one of the items would show something else. */
export const signaturesOf = (ids: number[]): unknown[] =>
  ids.map((id) => app.item(id)).map((item) => item && [item.signature, item.name, item.view]);

export const quotableItems = (): Item[] => quotableTypes.flatMap((type) => app.itemsOf(type));

/** The items whose figures a part shows. Quotations are looked for in all its texts at once. */
export const sourcesOf = (part: Part, compared: ReportScenarios | undefined): number[] => [
  ...scenarioIds(compared),
  ...(part.type === 'result' ? [part.item] : []),
  ...quotationsIn(JSON.stringify(part)).map(({ item }) => item),
];

/** The newest scenario against what it was built on. */
export function usualScenarios(): ReportScenarios | undefined {
  const last = allScenarios().findLast(({ parent }) => parent !== undefined) ?? allScenarios().at(0);
  if (!last) return undefined;
  const { id } = baselineAbove(last);
  return { against: { id, builtOn: true }, scenarios: last.id === id ? [] : [{ id: last.id }] };
}
