import { Refusal } from '../common/refusal';
import type { Block } from '../blocks/blocks';
import type { ComparedScenario, Comparison } from '../scenario/comparison';
import { datatypeSchema, isNatural } from '../scenario/datatypes';
import { sentences } from '../scenario/questions/paths';
import type { Answers, WrittenRequest } from '../scenario/questions/questions';
import { requestsOf } from '../scenario/tabs';
import { withMarks, withSteadyColours, fitToPrint } from './chart-marks';
import { fillerOf } from './fields';
import { readField } from './figure-field';
import { findingsIn, hasFindings, ofOne } from './findings/findings';
import type { Subject } from './findings/subject';
import { keyFigures, scorecard } from './key-figures';
import { inPlainLabels } from './labels';
import { textsOf, withTexts, type Part } from './parts';
import { filledLine, readProse, type Filler } from './prose';
import { translated } from './translate-blocks';
import type { Translator } from './translator';

export interface FilledPart {
  id: string;
  blocks: Block[];
  /** Why it has no blocks. The other parts are filled all the same. */
  error?: string;
  /** What was left in English. */
  untranslated?: string[];
  /** The variables that it calls by their names, for want of a description. */
  undescribed?: string[];
}

type Shown = ComparedScenario & { id: number };

/** Solved scenarios, and the means to ask questions of them. */
export interface Scenarios extends Pick<Subject, 'horizon' | 'naturalEffects' | 'parents'> {
  comparison: Comparison<Shown>;
  ask(
    requests: Record<string, WrittenRequest>,
    comparison: Comparison,
  ): Promise<{ blocks: Block[]; answers: Partial<Answers> }>;
}

export function picked(blocks: Block[], id: string, source: string): Block[] {
  const block = blocks.find((one) => one.id === id);
  if (!block) throw new Refusal(`${source} no longer shows this. Add it again from there, or delete this part.`);
  return [block];
}

const withoutScenarios: Filler = (text) =>
  text.replace(/\{([^{}]+)\}/g, (written, inside: string) => {
    if (readField(inside) || hasFindings(written))
      throw new Refusal(`${written} needs scenarios. Choose them for the report.`);
    return written;
  });

/** A forecast that has become the baseline is grey, like the earlier one that it is set against. */
const inColour = (comparison: Comparison<Shown>): Comparison<Shown> => ({
  ...comparison,
  scenarios: comparison.scenarios.map((one, i) => (one.colour === 'baseline' ? { ...one, colour: i } : one)),
});

/** In a measure that the user chose, "Debt, % of GDP" cannot do without its unit. */
const hasOwnMeasure = (part: Part): boolean =>
  [...JSON.stringify(part).matchAll(/"datatype":"(\w+)"/g)].some(([, name]) => !isNatural(datatypeSchema.parse(name)));

function subjectOf(part: Part, scenarios: Scenarios, words: Translator): Subject<Shown> & Scenarios {
  const all = inColour(scenarios.comparison);
  // An option that is built on another of the options has no other baseline.
  const note = all.note?.replace(
    /(“[^“”]*”) was built on “([^“”]*)”, so its .*? of baseline\./g,
    (said, one, parent) =>
      all.scenarios.some(({ name }) => name === parent) ? `${one} includes the changes of “${parent}”.` : said,
  );
  const comparison = ofOne({ ...all, note }, part.only);
  const isPlain = scenarios.naturalEffects && !hasOwnMeasure(part);
  const document = isPlain ? inPlainLabels(comparison.document) : comparison.document;
  return { ...scenarios, words, comparison: { ...comparison, document } };
}

/** In English, as the questions give them. */
async function askedBlocks(part: Part, subject: Subject<Shown>, { ask }: Scenarios): Promise<Block[]> {
  const { comparison, horizon } = subject;
  async function answer(requests: Record<string, WrittenRequest>, id?: string): Promise<Block[]> {
    const bounded = Object.entries(requests).map(([key, request]) => [
      key,
      request.end || request.periods ? request : { ...request, end: horizon },
    ]);
    const { blocks } = await ask(Object.fromEntries(bounded), comparison);
    return (id === undefined ? blocks : picked(blocks, id, 'The comparison')).map((block) =>
      withSteadyColours(subject.naturalEffects ? fitToPrint(block) : block, comparison.document),
    );
  }
  switch (part.type) {
    case 'figures':
      return [keyFigures(part, subject)];
    case 'scorecard':
      return [scorecard(part, subject)];
    case 'network':
      return part.network.variable ? answer({ network: { ...part.network, type: 'network' } }) : [];
    case 'view':
      return answer({ [part.view.type]: { ...part.view, title: undefined, heading: undefined, foot: undefined } });
    case 'question':
      return answer({ [part.request.type]: part.request }, part.block);
    case 'analysis':
      return answer(requestsOf([part.question], part.display, comparison), part.block);
    default:
      return [];
  }
}

async function bareBlocks(
  part: Part,
  given: Block[],
  subject?: Subject<Shown>,
  scenarios?: Scenarios,
): Promise<Block[]> {
  if (part.type === 'sliders' || part.type === 'result') return given;
  if (part.type === 'copy') return [part.block];
  if (part.type === 'image') return [{ type: 'image', id: 'image', image: part.image, description: part.description }];
  if (!subject || !scenarios) throw new Refusal('Choose the scenarios that the report shows.');
  return askedBlocks(part, subject, scenarios);
}

/** The part with its texts in the report's language, line by line, before their fields are filled. */
export const inLanguage = (part: Part, words: Translator): Part =>
  withTexts(part, (text) => text.split('\n').map(words.written).join('\n'));

/** A part's blocks in the report's language, under its own captions. `given` are those that it takes from another item. */
export async function partBlocks(
  part: Part,
  given: Block[],
  words: Translator,
  scenarios?: Scenarios,
): Promise<Block[]> {
  const count = scenarios?.comparison.scenarios.length ?? 0;
  // What a draft says of each option is left out for one that is no longer shown.
  if (scenarios && (part.only ?? 0) > count) return [];
  const isShown = (line: string): boolean =>
    !scenarios || !hasFindings(line) || Number(/ scenario=(\d+)/.exec(line)?.[1] ?? 0) <= count;
  if (part.type === 'text') part = { ...part, text: part.text.split('\n').filter(isShown).join('\n') };
  const subject = scenarios && subjectOf(part, scenarios, words);
  const findings =
    subject &&
    (await findingsIn(textsOf(part), subject, (comparison) => (requests) => subject.ask(requests, comparison)));
  const fill = subject ? fillerOf(subject, findings) : withoutScenarios;
  const line = (text?: string): string | undefined => (text?.trim() ? filledLine(text, fill) : undefined);
  const { beside, type } = part;
  const note = subject?.comparison.note;
  if (type === 'heading')
    return part.text.trim()
      ? [{ type, id: type, text: filledLine(part.text, fill), notes: line(part.notes), newPage: part.newPage }]
      : [];
  if (type === 'text') {
    const tellsEffects = hasFindings(part.text.replace(/\{assumed[^}]*\}/g, '')) || /effect|\bdif/.test(part.text);
    const foot = note && tellsEffects ? words.translate(note) : undefined;
    return part.text.trim() ? [{ type, id: type, paragraphs: readProse(part.text, fill), foot, beside }] : [];
  }
  if (type === 'sliders') return [];

  const own = type === 'view' ? part.view : { ...part, heading: undefined };
  const isUntitled = type !== 'view' && part.untitled;
  const [title, subtitle, foot] = [own.title, own.heading, own.foot].map(line);
  const source = part.source?.trim() && words.say('Source: {0}', words.written(part.source));
  const blocks = await bareBlocks(part, given, subject, scenarios);
  return blocks.map((bare, place) => {
    const [isFirst, isLast] = [place === 0, place === blocks.length - 1];
    // What a caption replaces needs no translation. A table's or a chart's own notes stay.
    const kept = {
      title: isFirst && (title || isUntitled) ? undefined : bare.title,
      subtitle: subtitle ? undefined : bare.subtitle,
      foot:
        isLast && foot && type !== 'view' && type !== 'scorecard'
          ? note && bare.foot?.includes(note)
            ? note
            : undefined
          : bare.foot,
    };
    const block = translated({ ...bare, ...kept, section: undefined }, words);
    return {
      ...(part.marks ? withMarks(block, part.marks, words.translate) : block),
      title: (isFirst && title) || block.title,
      subtitle: subtitle ?? block.subtitle,
      foot: isLast ? sentences(foot, block.foot, source) : block.foot,
      beside: isFirst ? beside : undefined,
    };
  });
}
