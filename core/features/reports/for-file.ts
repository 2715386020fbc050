/** A project's reports as ModelFlow stores them in a `.pcim`. It has tables, charts and text, and nothing else. */
import { latexText } from '../../export/maths/latex';
import type { ModelDocument } from '../../model/document';
import { substitute } from '../../model/select';
import type { ItemId } from '../../project/item';
import { escaped } from '../../export/markup';
import { chartViewOf, type View } from '../../scenario/display';
import { chartSchema, type ChartRequest } from '../../scenario/questions/chart/request';
import type { TableRequest } from '../../scenario/questions/table/request';
import type { Session } from '../../engine/session';
import { fillParts } from './fill';
import { readStoredReport } from './modelflow';
import { numbered, reportSpec, withTexts, type Framing, type Part, type ReportScenarios } from '../../report/parts';
import { scenariosOf } from '../scenarios/create';

interface Display {
  display_type: string;
  options: object;
  lines: object[];
}

/** ModelFlow's years are numbers, and its months "2024-01". */
const storedPeriod = (period = ''): string | number =>
  /^\d+$/.test(period) ? Number(period) : period.replace('M', '-');

const viewOptions = (view: View) => ({
  title: view.title ?? '',
  foot: view.foot ?? '',
  rename: view.labels === 'descriptions',
  custom_description: view.descriptions ?? {},
  smpl: [view.start, view.end].map((period) => storedPeriod(period)),
  timeslice: (view.periods ?? []).map((period) => storedPeriod(period)),
});

const tableDisplay = (view: TableRequest): Display => ({
  display_type: 'DisplayVarTableDef',
  options: { ...viewOptions(view), transpose: view.transposed, chunk_size: view.chunk ?? 0 },
  lines: view.parts.flatMap(({ caption, variables, datatype, decimals, multiply }) => [
    ...(caption ? [{ textlinetype: 'textline', centertext: `--- ${caption} ---` }] : []),
    { pat: variables || '#Headline', datatype, dec: decimals, mul: multiply },
  ]),
});

const titleFields = new Map([
  ['name', 'var_name'],
  ['description', 'var_description'],
  ['against', 'compare'],
]);

const chartDisplay = (view: ChartRequest): Display => ({
  display_type: 'DisplayKeepFigDef',
  options: { ...viewOptions(view), ncol: view.columns, legend: view.legend },
  lines: [
    {
      pat: view.variables || '#Headline',
      datatype: view.datatype,
      mul: view.multiply,
      kind: view.form === 'bar' || view.form === 'area' ? view.form : 'line',
      by_var: view.panels === 'variable',
      yunit: view.unit ?? '',
      datatype_desc: view.heading ?? '',
      ax_title_template: (view.panelTitle ?? '').replace(/\{(\w+)\}/g, (_, field: string) => {
        const known = titleFields.get(field);
        return known ? `{${known}}` : '';
      }),
    },
  ],
});

/** Keys in braces stay, for ModelFlow to fill. */
const latexOf = (text: string): string =>
  text
    .split(/(\{\w+\})/)
    .map((piece, i) => (i % 2 ? piece : latexText(piece)))
    .join('');

const textDisplay = (text: string, markdown = text): Display => ({
  display_type: 'DisplayTextDef',
  options: { text_text: text, markdown_text: markdown, html_text: escaped(text), latex_text: latexOf(text) },
  lines: [],
});

function displayOf(part: Part): Display | undefined {
  if (part.type === 'heading') return textDisplay(part.text, `# ${part.text}`);
  if (part.type === 'text') return textDisplay(part.text);
  if (part.type === 'view') return part.view.type === 'table' ? tableDisplay(part.view) : chartDisplay(part.view);
  if (part.type !== 'analysis' || part.question !== 'charts') return undefined;
  return chartDisplay(chartSchema.parse({ ...chartViewOf(part.display), title: part.title ?? part.display.title }));
}

/** ModelFlow fills the model's substitutions alone, so a text with any other field is written as it now reads. */
async function withFieldsFilled(
  part: Part,
  framing: Framing,
  document: ModelDocument,
  session: Session,
): Promise<Part> {
  const withFields: Part[] = [];
  withTexts(part, (text) => {
    if (substitute(document, text).includes('{')) withFields.push({ id: text, type: 'heading', text });
    return text;
  });
  const filled = await fillParts(
    withFields,
    { ...framing, cast: part.cast ?? framing.cast, language: undefined },
    session,
  );
  return withTexts(part, (text) => {
    const line = filled.find(({ id }) => id === text)?.blocks.at(0);
    return line?.type === 'heading' ? line.text : text;
  });
}

/** A report that came in the model's file, and that nobody has changed, is written as it came. */
export async function reportsForFile(model: ItemId, document: ModelDocument, session: Session): Promise<ModelDocument> {
  const { project } = session;
  const stored = document.reports;
  const scenarios = new Map(scenariosOf(project, model).map((item) => [item.id, item]));
  /** Only kept solutions have names in the file, and the baseline is none. */
  function namesIn(cast: ReportScenarios | undefined): string {
    const items = (cast ? [cast.against, ...cast.scenarios] : []).map(({ id }) => scenarios.get(id));
    return items.every((item) => item?.spec.parent !== undefined) ? items.map((item) => item?.name).join('|') : '';
  }
  const written = (parts: { part: Part; scenarios: string }[]): string[] =>
    parts.flatMap(({ part, scenarios }) => {
      const display = displayOf(part);
      return display ? JSON.stringify({ ...display, options: { ...display.options, scenarios } }) : [];
    });

  const withNames = (parts: Part[]) => parts.map((part) => ({ part, scenarios: namesIn(part.cast) }));

  const reports = new Map(stored);
  const items = [...project.everything().values()].filter(({ type }) => type === 'report');
  for (const { name, spec, deletedAt } of items.sort((a, b) => Number(!a.deletedAt) - Number(!b.deletedAt))) {
    const { parts, ...framing } = reportSpec.safeParse(spec).data ?? reportSpec.parse({});
    const { cast } = framing;
    if (!cast || !scenarios.has(cast.against.id)) continue;
    const now = deletedAt ? [] : written(withNames(parts));
    const came = stored.get(name);
    const before = came && written(readStoredReport(came).map((read) => ({ ...read, part: numbered(read.part) })));
    if (now.length === 0) reports.delete(name);
    else if (came && String(before) === String(now)) reports.set(name, came);
    else {
      const filled: Part[] = [];
      for (const part of parts.filter(displayOf)) filled.push(await withFieldsFilled(part, framing, document, session));
      const container = { display_type: 'DisplayContainerDef', name, options: {}, reports: written(withNames(filled)) };
      reports.set(name, JSON.stringify(container));
    }
  }
  return { ...document, reports };
}
