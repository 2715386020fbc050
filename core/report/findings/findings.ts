import { Refusal } from '../../common/refusal';
import { counted } from '../../common/words';
import { leadOf, type ComparedScenario, type Comparison } from '../../scenario/comparison';
import { datatypes } from '../../scenario/datatypes';
import { debtWithoutDeficit, variablesOf } from '../../scenario/indicator';
import { pinnedPattern } from '../../scenario/questions/request';
import { assumed } from './assumed';
import { cause } from './causes';
import { finding, story } from './effects';
import { forecast, outlook, revised } from './forecasts';
import { headline } from './headline';
import { indexIn, type Ask, type Subject } from './subject';

type Solved = Subject<ComparedScenario>;

/** Words that are made by rule from the figures, such as `{finding GDP}`. Each takes a pattern of variables and a last period. */
const findings: Record<string, (subject: Solved, names: string[], end: number, ask: Ask) => string | Promise<string>> =
  {
    headline,
    assumed: (subject, [manner]) => assumed(subject, manner),
    finding: (subject, [name], end) => finding(subject, name, end),
    story: (subject, [name], end) => story(subject, name, end),
    cause: (subject, [name], end, ask) => cause(subject, name, end, ask),
    forecast: (subject, [name], end) => forecast(subject, name, end),
    outlook: (subject, [name], end) => outlook(subject, name, end),
    revised: (subject, [name], end, ask) => revised(subject, name, end, ask),
  };

const ofEffects = ['headline', 'finding', 'story', 'cause'];

const fieldPattern = new RegExp(`(?<!\\\\)\\{(${Object.keys(findings).join('|')})( [^{}]*)?\\}`, 'g');

export const hasFindings = (text: string): boolean => text.search(fieldPattern) >= 0;

/** The comparison of one scenario alone, counted from 1. */
export function ofOne<One extends ComparedScenario>(
  comparison: Comparison<One>,
  rank: number | undefined,
): Comparison<One> {
  if (rank === undefined) return comparison;
  const scenario = comparison.scenarios.at(rank - 1);
  if (!scenario)
    throw new Refusal(
      `This asks for scenario ${rank}, but the report shows ${counted(comparison.scenarios.length, 'scenario')}.`,
    );
  // What the note says of the others is no longer in place.
  const notes = comparison.note
    ?.split(/(?<=\.) (?=“)/)
    .filter((note) => !note.startsWith('“') || note.startsWith(`“${scenario.name}”`));
  return {
    ...comparison,
    note: notes?.join(' ') || undefined,
    against: scenario.base ?? comparison.against,
    scenarios: [{ ...scenario, colour: scenario.colour ?? rank - 1 }],
  };
}

/** The words of each finding in the texts, by the field as it is written. */
export async function findingsIn(
  texts: string[],
  subject: Solved,
  askOf: (comparison: Comparison) => Ask,
): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  for (const [written, kind, rest = ''] of texts.flatMap((text) => [...text.matchAll(fieldPattern)])) {
    const options = rest.trim().split(/\s+/);
    const rank = options.find((one) => /^scenario=\d+$/.test(one))?.slice('scenario='.length);
    const period = options.find((one) => /^(\d[\dQM-]*|last)$/i.test(one));
    const pattern = options.filter((one) => one !== period && !one.startsWith('scenario=')).join(' ');
    // `{outlook 2030}` is the level of a variable of that name.
    if (!pattern && period && leadOf(subject.comparison).frame.columns.has(kind.toUpperCase())) continue;
    const comparison = ofOne(subject.comparison, rank ? Number(rank) : undefined);
    const names = kind === 'assumed' ? [pattern] : variablesOf(pattern || pinnedPattern, comparison);
    const debt = ofEffects.includes(kind) ? debtWithoutDeficit(names, datatypes.effect, comparison) : undefined;
    const told = names.filter((name) => name !== debt?.name);
    found.set(
      written,
      debt && told.length === 0
        ? subject.words.translate(debt.note.replace(/\.$/, ''))
        : await findings[kind]({ ...subject, comparison }, told, indexIn(subject, period), askOf(comparison)),
    );
  }
  return found;
}
