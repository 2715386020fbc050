import { appVersion } from '../../common/version';
import { counted } from '../../common/words';
import type { Revision } from '../../project/item';
import type { Block, TableRow } from '../../blocks/blocks';
import { formatDate } from '../../export/house-style';
import { stepForReaders } from '../../report/instruments';
import { translated } from '../../report/translate-blocks';
import { Translator, type Wording } from '../../report/translator';
import type { Item } from '../../engine/item-graph';
import type { OpenProject } from '../../engine/open-project';
import { estimatorOf } from '../kinds';
import { modelType } from '../models/item-type';
import { scenarioSpec } from '../scenarios/spec';
import { scenarioInWords } from '../scenarios/words';
import { scenariosIn, inputsOf, type ReportSpec } from '../../report/parts';

interface Source {
  item: Item;
  revision?: Revision;
}

/** The revisions that the figures were made from, which need not be the latest, each after its own inputs. */
function sourcesOf(spec: ReportSpec, project: OpenProject): Source[] {
  const sources: Source[] = [];
  const seen = new Set<string>();
  function visit(id: number, revisionId: number | undefined): void {
    const item = project.everything().get(id);
    if (!item) return;
    const revision = revisionId === undefined ? item.revision : project.store.revision(revisionId);
    if (seen.has(`${id} ${revision?.id}`)) return;
    seen.add(`${id} ${revision?.id}`);
    if (revision) for (const [input, used] of Object.entries(revision.inputs)) visit(Number(input), used.revision);
    else for (const input of item.inputs) visit(input, undefined);
    sources.push({ item, revision });
  }
  const references = scenariosIn(spec).flatMap(({ against, scenarios }) => [against, ...scenarios]);
  for (const { id, revision } of references) visit(id, revision);
  for (const id of inputsOf(spec)) if (references.every((one) => one.id !== id)) visit(id, undefined);
  return sources;
}

const typesInWords = new Map([
  ['break-effect', 'effect of a break'],
  ['estimate-table', 'table of estimates'],
]);

function detailsOf({ item, revision }: Source, project: OpenProject, words: Translator): string[] {
  const spec = revision?.spec ?? item.spec;
  const scenario = item.type === 'scenario' ? scenarioSpec.safeParse(spec).data : undefined;
  if (scenario) {
    const model = project.list(modelType).find(({ id, revision }) => id === scenario.model && revision);
    const lines = scenarioInWords(
      scenario,
      project,
      model && ((step) => words.marked(stepForReaders(step, project.content(model), { inFull: true }))),
    );
    return lines.map((line) => line.replace(/^Step \d+\. /, '').replace(/^“/, 'Includes “'));
  }
  const { origin, job } = spec as { origin?: { file?: string }; job?: { kind?: string; formula?: unknown } };
  return [
    origin?.file && `From ${origin.file}`,
    job?.kind &&
      (estimatorOf({ kind: job.kind })?.label ?? `A ${job.kind} job`) +
        (typeof job.formula === 'string' ? `: ${job.formula}` : ''),
  ].filter((line): line is string => typeof line === 'string');
}

function rowOf(
  source: Source,
  project: OpenProject,
  words: Translator,
  dateInWords: (iso: string) => string,
): TableRow {
  const { item, revision } = source;
  const lines = detailsOf(source, project, words);
  const model = project.list(modelType).find((one) => one.id === item.id && one.revision);
  // The notes on data and models hold their credit, or else the words of a model that names no file.
  const about = item.notes || (model && lines.length === 0 && project.content(model).description);
  const details = [
    ...lines.map((line) => line.replace(/(?<= on )\d{4}-\d\d-\d\d$/, (day) => dateInWords(`${day}T12:00`))),
    ...(['data', 'model'].includes(item.type) && about ? [about.split('\n')[0].replace(/\.$/, '')] : []),
    ...(typeof revision?.seed === 'number' ? [`Seed ${revision.seed}`] : []),
    ...(revision && revision.appVersion !== appVersion ? [`Made with Ceteris ${revision.appVersion}`] : []),
    ...(item.deletedAt ? ['Since deleted'] : []),
  ];
  const kept = revision ? `${revision.number} (${dateInWords(revision.createdAt)})` : 'As it stands';
  return { cells: [`${item.name} (${typesInWords.get(item.type) ?? item.type})`, kept, details.join('. ')] };
}

/** Where a report's figures came from: data, model revision, steps, seeds and version. */
export function provenanceBlocks(
  spec: ReportSpec,
  project: OpenProject,
  wording: Wording,
  words = new Translator(wording),
): Block[] {
  // In another language a date is in figures, which need no translation.
  const isEnglish = (wording.language ?? 'en') === 'en';
  const dateInWords = (iso: string): string =>
    formatDate(iso, isEnglish || /iso/.test(wording.dates ?? '') ? wording : { dates: 'slashes' });
  const rows = sourcesOf(spec, project).map((source) => rowOf(source, project, words, dateInWords));
  const notes = new Set([`Made with Ceteris ${appVersion}.`]);
  for (const part of spec.parts) {
    if (part.type === 'copy')
      notes.add(`Some figures were copied from “${part.from}” on ${dateInWords(part.on)}, and do not follow it.`);
    if (part.type !== 'analysis') continue;
    const { shown, draws, seed } = part.display.fan;
    if (part.question === 'likely' || (part.question === 'charts' && shown))
      notes.add(`Uncertainty is from ${counted(draws, 'draw')} with the seed ${seed}.`);
  }
  const foot = [...notes].join(' ');
  const columns = [{ label: 'Source' }, { label: 'Revision' }, { label: 'Details' }];
  const blocks: Block[] = [
    { type: 'heading', id: 'sources-heading', text: 'Where the figures came from' },
    rows.length > 0
      ? { type: 'table', id: 'sources', columns, rows, foot }
      : { type: 'text', id: 'sources', paragraphs: [{ runs: [{ text: foot }] }] },
  ];
  return blocks.map((block) => ({ ...translated(block, words), forNotes: true }));
}
