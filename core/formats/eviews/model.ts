/** A workfile's model, with its data, groups and scenarios. */
import { Refusal, unlessRefused } from '../../common/refusal';
import { byCodePoint, listInWords } from '../../common/words';
import { withColumns, type Frame } from '../../data/frame';
import type { Span } from '../../data/period';
import { spanOfDates } from '../../model/derived-series';
import { emptyModel, type ModelDocument } from '../../model/document';
import { windowOf } from '../../model/frames';
import { compileModel } from '../../model/model';
import { withTranslation, withZeroAddFactors } from '../../model/translation';
import { eviewsLanguage } from './language';
import { linesOf } from './lines';
import { excludesOf, withScenarios } from './scenarios';
import { wordsIn, type Objects, type PageContents, type StoredModel } from './workfile';

const mostScenarios = 200;

const sizeOf = ({ text }: StoredModel): number => linesOf(text).filter((line) => /^\s*:|=/.test(line.text)).length;

function chosenModel(models: StoredModel[], wanted: string | undefined): StoredModel {
  const sizes = new Map(models.map((model) => [model, sizeOf(model)]));
  const model =
    wanted === undefined
      ? models.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0) || byCodePoint(a.name, b.name))[0]
      : models.find(({ name }) => name === wanted.trim().toUpperCase());
  if (model) return model;
  const names = listInWords(
    models.map(({ name }) => name),
    12,
  );
  throw new Refusal(`It has no model "${wanted}". It has ${names}.`, { field: 'modelName' });
}

/** Each scalar as a constant series, so that a scenario can change it. */
export const withScalars = (data: Frame, { scalars }: Objects): Frame =>
  withColumns(
    data,
    scalars.map(([name, value]) => [name, new Float64Array(data.timeline.length).fill(value ?? NaN)]),
  );

/** The periods of a line "Sample: 2015 2100", as far as the data and the model's lags allow. */
export function sampleIn(log: string, { data: { timeline }, equations }: ModelDocument): Span | undefined {
  const [, from, to] = /^'? ?Sample: *(\S+) +(\S+)/m.exec(log) ?? [];
  const span = from && spanOfDates(timeline, from.toUpperCase(), to.toUpperCase());
  if (!span) return undefined;
  const { maxLag, maxLead } = compileModel(equations);
  const [start, end] = [Math.max(span.start, maxLag), Math.min(span.end, timeline.length - 1 - maxLead)];
  return start <= end ? { start, end } : undefined;
}

export function modelOfPage(page: PageContents, fileName: string, modelName: string | undefined): ModelDocument {
  const { timeline, series, vectors, links, models } = page;
  const stored = chosenModel(models, modelName);
  if (stored.scenarios.length > mostScenarios) throw new Refusal(`Its model has more than ${mostScenarios} scenarios.`);
  const mentioned = new Set(
    [stored.text, ...links.map(([, link]) => link.text)].flatMap((text) => text.toUpperCase().split(/[^\p{L}\d_$]+/u)),
  );
  const objects = { scalars: page.scalars.filter(([name]) => mentioned.has(name)), vectors, links };
  if (objects.scalars.length * timeline.length > 1e7) throw new Refusal('It has too many scalars for its periods.');
  const data = withScalars({ timeline, columns: new Map(series.map(({ name, values }) => [name, values])) }, objects);
  const start = {
    ...emptyModel(models.length > 1 ? `${fileName} (${stored.name})` : fileName),
    data,
    descriptions: new Map(
      series.flatMap(({ name, description }) => (description.trim() ? [[name, description.trim()]] : [])),
    ),
  };
  const fixed = [...new Set(stored.scenarios.flatMap((scenario) => excludesOf(scenario) ?? []))];
  const translated = withZeroAddFactors(
    withTranslation(start, eviewsLanguage, stored.text, { objects, fixed, taken: [...data.columns.keys()] }),
  );
  const { slots } = compileModel(translated.equations);
  const groups = page.groups
    .map(([name, members]): [string, string] => [
      name,
      wordsIn(members)
        .filter((member) => slots.has(member))
        .join(' '),
    ])
    .filter(([, members]) => members);
  const model = { ...translated, groups: new Map(groups), window: sampleIn(stored.log, translated) };

  const window = unlessRefused(() => windowOf(model)) ?? { start: 0, end: -1 };
  const { document, warnings } = withScenarios(model, stored.scenarios, window);
  const otherModels = models.filter((other) => other !== stored).map(({ name }) => name);
  const choice = otherModels.length > 0 &&
    modelName === undefined && {
      choice: `The workfile’s largest model, ${stored.name}, was read. It also has ${listInWords(otherModels, 8)}.`,
    };
  if (!stored.dynamic) {
    warnings.push(
      'In EViews this model is set to a static solve, which takes lags from the data. Ceteris solves dynamically, so the two solutions may differ.',
    );
  }
  const solutions = [...document.keptSolutions.keys()];
  return {
    ...document,
    imported: document.imported && { ...document.imported, workfile: { solutions, otherModels, warnings, ...choice } },
  };
}
