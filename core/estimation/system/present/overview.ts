import { capitalised, listInWords } from '../../../common/words';
import type { Block, Cell, TableBlock, TableRow } from '../../../blocks/blocks';
import { sideBySideTable, stars, starsNote } from '../../present/coefficients';
import { searchFigures } from '../../present/fit';
import { errorsInWords } from '../../present/settings';
import { summaryOf, termsInWords, type EquationSummary } from '../../present/summary';
import { methodInWords } from '../../search/records';
import { entry } from '../columns';
import { resolveOptions, type SystemJob } from '../job';
import { moduleType } from '../module-type';
import { estimatedModules, type ModuleDiagnostics, type SystemResult } from '../result';
import { isVariableTerm } from '../terms';
import { leftSideName, termInWords } from './module';
import { optionsInWords, rangeInWords, rolesInWords } from './wording';

export function modulesTable(result: SystemResult, job: SystemJob): TableBlock {
  const rows = result.order.map((name): TableRow => {
    const module = result.modules[name];
    if (module.type === moduleType.identity) {
      const formula = job.modules.find(({ dependent }) => dependent === name)?.independent;
      return { key: name, cells: [name, `= ${formula?.replace(/`/g, '')}`, '', '', ''] };
    }
    const links = result.network.edges.filter(({ from, to }) => to === name && from !== name);
    const [kept, dropped] = [true, false].map((wanted) =>
      links.filter(({ retained }) => retained === wanted).map(({ from }) => from),
    );
    if (module.terms.some((term) => isVariableTerm(term) && term.variable === name)) kept.push('its own past');
    return { key: name, cells: [name, listInWords(kept), listInWords(dropped), module.sigma, module.rSquared] };
  });
  const own = job.modules
    .filter(({ options }) => Object.keys(options ?? {}).length > 0)
    .map(({ dependent }) => dependent);
  return {
    type: 'table',
    id: 'modules',
    section: 'Summary',
    title: 'Modules, in their order',
    subtitle: `${capitalised(result.frequency)} data, ${rangeInWords(result.sample)}`,
    foot: optionsInWords(resolveOptions(job)) + (own.length > 0 ? ` Own options apply to ${listInWords(own)}.` : ''),
    columns: [
      { label: 'Module' },
      { label: 'Explained by' },
      { label: 'Dropped' },
      { label: 'Residual std. error', decimals: 4 },
      { label: 'R²', decimals: 3 },
    ],
    rows,
  };
}

/** The equations use short names, so a reader needs the full ones. */
export function variablesTable({ network, labels }: SystemResult): TableBlock[] {
  if (Object.keys(labels).length === 0) return [];
  const rows = Object.entries(network.nodes).map(([name, role]) => ({
    key: role === 'exogenous' ? undefined : name,
    cells: [name, entry(labels, name) ?? '', rolesInWords[role]],
  }));
  const columns = ['Variable', 'Full name', 'Role'].map((label) => ({ label }));
  return [{ type: 'table', id: 'variables', section: 'Summary', title: 'Variables', columns, rows }];
}

/** Past this share of the observations, breaks are doing the work that the regressors should. */
const manyIndicators = 0.2;

function findingOf(diagnostics: ModuleDiagnostics): Cell {
  const tests: [number | null, string][] = [
    [diagnostics.autocorrelation, 'autocorrelation'],
    [diagnostics.arch, 'clustered volatility'],
    [diagnostics.invariance, 'shifts with its regressors'],
  ];
  const failed = tests.filter(([p]) => p !== null && p < 0.05);
  const faults = failed.map(([, words]) => words);
  if (diagnostics.indicatorShare > manyIndicators) faults.push('many breaks');
  if (faults.length === 0) return { value: 'No sign of trouble', tone: 'good' };
  const words = faults.join('; ');
  return {
    value: capitalised(words),
    tone: failed.some(([p]) => p !== null && p < 0.01) ? 'bad' : 'warning',
  };
}

export function systemDiagnostics(result: SystemResult): TableBlock[] {
  const all = estimatedModules(result).map(([name]) => [name, result.diagnostics[name]] as const);
  if (all.length === 0) return [];
  const pValue = (label: string, group: string) => ({ label, group, format: 'pValue' as const });
  const tests: TableBlock = {
    type: 'table',
    id: 'diagnostics',
    section: 'Diagnostics',
    title: 'Diagnostics',
    subtitle: 'A small p-value is a sign of trouble',
    foot:
      'AR and ARCH are Ljung-Box tests on the residuals and on their squares. Invariance is the F test of adding the ' +
      'breaks in a module’s regressors to its equation. ' +
      starsNote(),
    columns: [
      { label: 'Module' },
      { label: 'Finding' },
      pValue('AR', 'Residuals'),
      pValue('ARCH', 'Residuals'),
      pValue('Invariance', 'Super exogeneity'),
    ],
    rows: all.map(([name, one]) => {
      const pValues = [one.autocorrelation, one.arch, one.invariance];
      return { key: name, cells: [name, findingOf(one), ...pValues.map((p) => ({ value: p, suffix: stars(p) }))] };
    }),
  };
  const indicators: TableBlock = {
    type: 'table',
    id: 'indicators',
    section: 'Diagnostics',
    title: 'Breaks found',
    columns: [
      { label: 'Module' },
      ...['Outliers', 'Steps', 'Changes of trend', 'Observations'].map((label) => ({ label, decimals: 0 })),
      { label: 'Share, %', decimals: 1 },
    ],
    rows: all.map(([name, { impulses, steps, trends, observations, indicatorShare }]) => ({
      key: name,
      cells: [name, impulses, steps, trends, observations, 100 * indicatorShare],
    })),
  };
  const osem: TableBlock = {
    type: 'table',
    id: 'osem-exogeneity',
    section: 'Diagnostics',
    title: 'For comparison with OSEM',
    foot: 'This is the figure that OSEM prints for super exogeneity. It is not an F test, and a small value is no sign of trouble: rely on the test of invariance.',
    columns: [{ label: 'Module' }, { label: 'OSEM’s p-value', format: 'pValue' }],
    rows: all.flatMap(([name, { superExogeneity }]) =>
      superExogeneity === null ? [] : { key: name, cells: [name, superExogeneity] },
    ),
  };
  return [tests, indicators, ...(osem.rows.length > 0 ? [osem] : [])];
}

export function equationsSideBySide(result: SystemResult, job: SystemJob): Block[] {
  const modules = estimatedModules(result);
  if (modules.length === 0) return [];
  const hidden = new Set(
    modules.flatMap(([, { terms }]) =>
      terms.filter(({ role }) => role === 'season' || role === 'indicator').map(({ name }) => name),
    ),
  );
  const summaries = systemSummary(result, job);
  const estimates = modules.map(([name, module], i) => {
    const outcome = leftSideName(name, module);
    const statistics = searchFigures(name, module).figures.map((one) => ({ ...one, decimals: one.decimals ?? 4 }));
    return { ...summaries[i], label: outcome, outcome, statistics };
  });
  return [
    sideBySideTable('equations', estimates, {
      section: 'Equations',
      title: 'All equations',
      foot: hidden.size > 0 ? 'Seasonal dummies and breaks are not shown.' : undefined,
      hide: (term) => hidden.has(term),
      labelOf: termsInWords(summaries),
    }),
  ];
}

export function downloadsTable(result: SystemResult): TableBlock[] {
  const rows = Object.entries(result.downloads).map(([name, { source, geo, unit, updated, flags }]): TableRow => {
    const byFlag = Map.groupBy(Object.keys(flags), (period) => flags[period]);
    const flagged = Array.from(byFlag, ([words, periods]) => `${words}: ${listInWords(periods, 4)}`);
    const service = source === 'edgar' ? 'EDGAR' : 'Eurostat';
    return { key: name, cells: [name, service, geo, unit ?? '', updated?.slice(0, 10) ?? '', flagged.join('; ')] };
  });
  const columns = ['Variable', 'Source', 'Country', 'Unit', 'Updated', 'Flags'].map((label) => ({ label }));
  return rows.length > 0
    ? [{ type: 'table', id: 'downloads', section: 'Summary', title: 'Downloads', columns, rows }]
    : [];
}

export function systemSummary(result: SystemResult, job: SystemJob): EquationSummary[] {
  return estimatedModules(result).map(([outcome, module]) => {
    const { terms } = module;
    const own = job.modules.find(({ dependent }) => dependent === outcome)?.options;
    const inWords = (wanted: typeof terms) => new Map(wanted.map((term) => [term.name, termInWords(term, module)]));
    return {
      ...summaryOf({
        ...module,
        outcome,
        method: methodInWords(resolveOptions(job, own)),
        errors: errorsInWords.ordinary,
      }),
      breaks: inWords(terms.filter(({ role }) => role === 'indicator')),
      labels: inWords(terms.filter(({ role }) => role !== 'ar')),
    };
  });
}
