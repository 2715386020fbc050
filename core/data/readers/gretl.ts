import { Refusal } from '../../common/refusal';
import { dateFromDays } from '../dates';
import { checkShape, damaged } from '../limits';
import { formatPeriod } from '../period';
import { decodeText } from '../read/encoding';
import { rawColumn, type Cell, type RawColumn } from '../read/grid';
import type { DataReader } from '../read/reader';

// gretl's XML data file, as its gretldata.dtd lays it down.

const entities = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

const unescaped = (text: string): string =>
  text.replace(/&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w+));/gi, (all, hex?: string, decimal?: string, name = '') =>
    hex || decimal ? String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)) : (entities.get(name) ?? all),
  );

/** Each element of a name, with its attributes and the text up to the next tag. */
function elements(xml: string, name: string): { attributes: Map<string, string>; text: string }[] {
  return Array.from(
    xml.matchAll(new RegExp(`<${name}(\\s(?:"[^"<]*"|[^<>"])*)?>([^<]*)`, 'g')),
    ([, written = '', text]) => ({
      attributes: new Map(
        Array.from(written.matchAll(/\s([\w-]+)="([^"]*)"/g), ([, key, value]) => [key, unescaped(value)]),
      ),
      text,
    }),
  );
}

/** The period of each observation, from the first one and how many make a year, or for days a week. */
function calendar(frequency: number, start = ''): ((index: number) => Cell) | undefined {
  const day = /^\d{4}[-/]\d\d[-/]\d\d$/.test(start) ? Date.parse(start.replaceAll('/', '-')) / 86_400_000 : NaN;
  if (!Number.isNaN(day)) {
    if (frequency === 52) return (index) => dateFromDays(day + 7 * index);
    // 1 January 1970 was a Thursday, and a week of five or six days starts on Monday.
    const weekday = (((day + 3) % 7) + 7) % 7;
    return (index) => dateFromDays(day + index + Math.floor((weekday + index) / frequency) * (7 - frequency));
  }
  const [year, part = 1] = start.split(/[:.]/).map(Number);
  if (frequency === 1 || frequency === 10) return (index) => year + index * frequency;
  if (!(year >= 1000) || (frequency !== 4 && frequency !== 12)) return undefined;
  return (index) => formatPeriod(frequency === 4 ? 'quarterly' : 'monthly', year * frequency + part - 1 + index);
}

/** The columns that say which observation a row is. */
function keysOf(xml: string, labels: (string | undefined)[]): RawColumn[] {
  const [{ attributes }] = elements(xml, 'gretldata');
  const [type, frequency] = [attributes.get('type'), Number(attributes.get('frequency'))];
  const column = (name: string, cell: (row: number) => Cell) =>
    rawColumn(
      name,
      labels.map((_, row) => cell(row)),
    );
  const marked = labels.some(Boolean) ? [column('label', (row) => labels[row] ?? null)] : [];
  if (type === 'time-series') {
    // Daily data with holidays carry their dates as labels.
    const isDated = labels.every((label) => /^\d{4}[-/]\d\d[-/]\d\d$/.test(label ?? ''));
    const at = isDated ? (row: number) => labels[row] ?? null : calendar(frequency, attributes.get('startobs'));
    return [column('period', at ?? ((row) => row + 1))];
  }
  if (!type?.startsWith('stacked') || !(frequency >= 1)) return marked;
  const time = elements(xml, 'panel-info').at(0)?.attributes;
  const at = calendar(Number(time?.get('time-frequency')), time?.get('time-startobs')) ?? ((index) => index + 1);
  const [outer, inner] = [(row: number) => Math.floor(row / frequency), (row: number) => row % frequency];
  const [unit, period] = type === 'stacked-time-series' ? [outer, inner] : [inner, outer];
  return [column('unit', (row) => unit(row) + 1), column('period', (row) => at(period(row))), ...marked];
}

export const gretlReader: DataReader = {
  label: 'gretl',
  endings: ['gdt'],
  recognises: (bytes) => Buffer.from(bytes.subarray(0, 400)).includes('<gretldata '),
  open(bytes, fileName, options) {
    const declared = /encoding="(?!utf-8)([\w-]+)"/i.exec(Buffer.from(bytes.subarray(0, 100)).toString('latin1'))?.[1];
    const { text: xml, warnings } = decodeText(bytes, fileName, options.encoding ?? declared);
    const [variables, observations, head] = ['variable', 'obs', 'gretldata'].map((name) => elements(xml, name));
    if (head.length === 0 || !xml.includes('</gretldata>')) throw damaged(fileName, 'gretl file');
    if (head[0].attributes.has('binary') || elements(xml, 'observations').at(0)?.attributes.has('skip-padding'))
      throw new Refusal(`${fileName} is in one of gretl's compact forms. In gretl, choose File, Export data, and CSV.`);
    checkShape(observations.length, variables.length, fileName);
    const rows = observations.map(({ text }) => text.trim().split(/\s+/));
    if (rows.some(({ length }) => length !== variables.length)) throw damaged(fileName, 'gretl file');

    const owners = elements(xml, 'valstrings');
    const series = variables.map(({ attributes }, j) => {
      const name = attributes.get('name') ?? '';
      const table = owners.find((one) => one.attributes.get('owner') === name);
      const strings = table && Array.from(unescaped(table.text).matchAll(/"([^"]*)"/g), (match) => match[1]);
      const cells = rows.map((row): Cell => {
        const value = Number(row[j]);
        return Number.isNaN(value) ? (/^nan?$/i.test(row[j]) ? null : row[j]) : (strings?.[value - 1] ?? value);
      });
      return rawColumn(name, cells, { description: attributes.get('label'), categorical: strings !== undefined });
    });
    const keys = keysOf(
      xml,
      observations.map(({ attributes }) => attributes.get('label')),
    );
    const named = keys.map((key) =>
      series.some(({ name }) => name === key.name) ? { ...key, name: `obs ${key.name}` } : key,
    );
    return { content: [...named, ...series], warnings };
  },
};
