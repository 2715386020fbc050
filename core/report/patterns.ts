import { z } from 'zod';
import { Refusal } from '../common/refusal';
import type { ModelDocument } from '../model/document';
import { factsOf } from '../model/facts/facts';
import { sought, type Headline } from '../model/facts/headlines';
import { compileModel } from '../model/model';
import { isHeadline } from './labels';
import { reportSpec, withTexts, type Part, type ReportSpec } from './parts';
import { replaceQuotations, writeQuotation } from './quotation';

/** A report without its scenarios and estimates. `headlines` says which of its variables are GDP, debt and so on. */
export const patternSchema = z.object({
  name: z.string(),
  spec: reportSpec,
  headlines: z.array(z.tuple([z.string(), z.string()])),
});

export type Pattern = z.output<typeof patternSchema>;

const headlinesOf = (document: ModelDocument): [string, string][] =>
  (Object.keys(sought) as Headline[]).flatMap((which) => {
    const name = factsOf(document).headline(which);
    // Its share of GDP plays the same part.
    const shares = name ? (compileModel(document.equations).readers.get(name) ?? []) : [];
    const names = name ? [name, ...shares.filter((other) => other !== name && isHeadline(document, other, which))] : [];
    return names.map((one): [string, string] => [which, one]);
  });

export function patternOf(name: string, spec: ReportSpec, document?: ModelDocument): Pattern {
  const parts = spec.parts.flatMap((part): Part[] =>
    part.type === 'copy' ? [] : [{ ...part, cast: undefined, ...(part.type === 'sliders' && { hidden: [] }) }],
  );
  return {
    name,
    spec: { ...spec, cast: undefined, horizon: undefined, parts },
    headlines: document ? headlinesOf(document) : [],
  };
}

/** In another model, a variable that the pattern names is the one that plays the same part. */
function withVariablesOf(document: ModelDocument, { spec, headlines }: Pattern): Part[] {
  const theirs = new Map(headlinesOf(document).toReversed());
  const names = new Map(headlines.map(([which, name]) => [name, theirs.get(which)]));
  const renamed = (text: string, isList: boolean): string =>
    text.replace(/[\p{L}\p{N}_.]+/gu, (word) => (names.has(word) ? (names.get(word) ?? (isList ? '' : word)) : word));
  const isLacking = (text: string): boolean =>
    [...text.matchAll(/\{(?!headline )[^{}]*\}/g)].some(([field]) => renamed(field, true) !== renamed(field, false));
  // What is said of a variable that this model lacks is left out: a line, or the section that it gives its title to.
  let isLeftOut = false;
  const parts = spec.parts.filter((part) => !(isLeftOut = part.type === 'heading' ? isLacking(part.text) : isLeftOut));
  const withoutLacking = (text: string): string =>
    text
      .split('\n')
      .filter((line) => !isLacking(line))
      .join('\n');
  return parts.flatMap((given) => {
    const part = withTexts(given, withoutLacking);
    if (part.type === 'text' && !part.text && given.type === 'text' && given.text) return [];
    const inFields = withTexts(part, (text) =>
      text.replace(/\{[^{}]*\}/g, (field) => renamed(field, field.startsWith('{headline '))),
    );
    return JSON.parse(JSON.stringify(inFields), (key, value) =>
      /^(variables?|denominator|panel)$/.test(key) && typeof value === 'string'
        ? renamed(value, key === 'variables').trim() || value
        : value,
    );
  });
}

/** The pattern's parts for these scenarios, or for this estimate. A run of parts for each option is made as long as there are options. */
export function partsFrom(
  pattern: Pattern,
  source: { document: ModelDocument; count: number } | { item: number },
): Part[] {
  if ('item' in source) {
    const parts = pattern.spec.parts.filter(({ type }) => ['heading', 'text', 'image', 'result'].includes(type));
    if (!parts.some(({ type }) => type === 'result'))
      throw new Refusal(`“${pattern.name}” is a pattern for scenarios, and not for an estimate.`);
    return parts.map((part) =>
      withTexts(part.type === 'result' ? { ...part, item: source.item } : part, (text) =>
        replaceQuotations(text, (one) => writeQuotation({ ...one, item: source.item })),
      ),
    );
  }
  const parts = withVariablesOf(source.document, pattern).filter(({ type }) => type !== 'result');
  const rankIn = (line: string): number => Number(/\bscenario[ =](\d+)[ }]/.exec(line)?.[1] ?? 0);
  const most = Math.max(0, ...parts.map(({ only = 0 }) => only));
  const ranksFor = (rank: number, last: number): number[] =>
    rank > source.count
      ? []
      : rank === last && last > 1
        ? Array.from({ length: source.count - rank + 1 }, (_, i) => rank + i)
        : [rank];
  const linesOf = (text: string): string => {
    const lines = text.split('\n');
    const last = Math.max(...lines.map(rankIn));
    return lines
      .flatMap((line) =>
        rankIn(line)
          ? ranksFor(rankIn(line), last).map((rank) =>
              line.replace(new RegExp(`(?<=\\bscenario[ =])${rankIn(line)}\\b`, 'g'), String(rank)),
            )
          : line,
      )
      .join('\n');
  };
  const runs: Part[][] = [];
  for (const part of parts) {
    if (runs.length === 0 || runs[runs.length - 1][0].only !== part.only) runs.push([]);
    runs[runs.length - 1].push(part.type === 'text' ? { ...part, text: linesOf(part.text) } : part);
  }
  return runs.flatMap((run) =>
    run[0].only ? ranksFor(run[0].only, most).flatMap((only) => run.map((part) => ({ ...part, only }))) : run,
  );
}
