/** The workfile as JSON, in which a key whose value is zero or empty is left out. */
import { Refusal } from '../../common/refusal';
import { checkShape } from '../../data/limits';
import { periodsPerYear, type Frequency, type Timeline } from '../../data/period';
import { parseWf2 } from './wf2-json';
import { emptyPage, otherFrequency, saveAsWf2, withNulls, wordsIn, type Page, type PageContents } from './workfile';

const frequencies = new Map<unknown, Frequency>([
  ['A', 'annual'],
  ['Q', 'quarterly'],
  ['M', 'monthly'],
]);

const at = (value: unknown, ...keys: (string | number)[]): unknown =>
  keys.reduce(
    (inner, key) => (typeof inner === 'object' && inner !== null ? Reflect.get(inner, key) : undefined),
    value,
  );

function text(value: unknown, ...keys: (string | number)[]): string {
  const found = at(value, ...keys);
  return typeof found === 'string' ? found.replaceAll('\0', '') : '';
}

function list(value: unknown, ...keys: string[]): unknown[] {
  const found = at(value, ...keys);
  return Array.isArray(found) ? found : [];
}

const figure = (value: unknown): number => (typeof value === 'number' && Number.isFinite(value) ? value : NaN);

const numbers = (value: unknown, ...keys: string[]): (number | null)[] => withNulls(list(value, ...keys).map(figure));

function timelineOf(page: unknown): Timeline {
  const frequency = frequencies.get(at(page, 'frequency', 'value'));
  const [, year, month] = /^(\d{1,4})-(0[1-9]|1[0-2])/.exec(text(page, 'frequency', 'start')) ?? [];
  if (!frequency || !year) throw otherFrequency();
  const length = figure(at(page, 'range'));
  if (!Number.isInteger(length) || length < 1) throw new Refusal('It is damaged: its page has no periods.');
  checkShape(length, 1, 'It');
  const perYear = periodsPerYear[frequency];
  return { frequency, first: Number(year) * perYear + Math.floor(((Number(month) - 1) * perYear) / 12), length };
}

function addObject(page: PageContents, object: unknown): void {
  const [name, type] = [text(object, '_name').toUpperCase(), text(object, '_type')];
  if (type === 'series_double') {
    const values = Float64Array.from(list(object, 'data'), figure);
    if (values.length !== page.timeline.length)
      throw new Refusal(`It is damaged: its series ${name} does not have one value for each period. ${saveAsWf2}`);
    page.series.push({ name, values, description: text(object, '_labels', 'description') });
  } else if (/^series_(float|single)/.test(type)) {
    throw new Refusal(
      `Its series ${name} is compressed or single precision. Save it with double precision, as a .wf2.`,
    );
  } else if (type === 'scalar') page.scalars.push([name, withNulls([figure(at(object, 'value') ?? 0)])[0]]);
  else if (type === 'coefficient') page.vectors.push([name, numbers(object, 'data')]);
  else if (type === 'serieslist') page.groups.push([name, text(object, 'list string')]);
  else if (type === 'system') {
    const [names, values] = [wordsIn(text(object, 'coef names')), numbers(object, 'coefs', 'data')];
    page.links.push([name, { kind: 'system', text: text(object, 'data', 0), names, values }]);
  } else if (type === 'equation7') {
    page.links.push([
      name,
      {
        kind: 'equation',
        specification: text(object, 'specification'),
        text: text(object, 'est string'),
        names: wordsIn(text(object, 'coef string')),
        values: numbers(object, 'results', 'data'),
        covariance: numbers(object, 'results', 'covariance', 'data'),
        sample: text(object, 'results', 'est smpl string'),
        method: at(object, 'detailed method') === 1 ? 'least squares' : 'a method other than least squares',
      },
    ]);
  } else if (type === 'model') {
    page.models.push({
      name,
      text: text(object, 'data', 0),
      log: text(object, 'messages', 'data', 0),
      dynamic: at(object, 'dynamic') === 1,
      scenarios: list(object, 'scenarios').map((scenario) => ({
        name: text(scenario, 'sim name'),
        alias: text(scenario, 'alias ext'),
        overrides: text(scenario, 'override series'),
        excludes: text(scenario, 'excludes'),
      })),
    });
  }
}

export const wf2Pages = (bytes: Uint8Array): Page[] =>
  list(parseWf2(bytes), '_pages').map((page) => ({
    name: text(page, 'page name') || undefined,
    hasModel: list(page, '_objects').some((object) => at(object, '_type') === 'model'),
    read() {
      const contents = emptyPage(timelineOf(page));
      for (const object of list(page, '_objects')) addObject(contents, object);
      return contents;
    },
  }));
