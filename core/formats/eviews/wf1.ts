/** The binary workfile. Its layout is unpublished: the header and the series follow Allin Cottrell's notes. */
import { Refusal } from '../../common/refusal';
import { checkShape } from '../../data/limits';
import { periodsPerYear, type Frequency, type Timeline } from '../../data/period';
import {
  cutOff,
  emptyPage,
  otherFrequency,
  saveAsWf2,
  withNulls,
  wordsIn,
  type Link,
  type Page,
  type PageContents,
  type StoredModel,
} from './workfile';

const types = { equation: 3, model: 8, system: 9, scalar: 35, group: 38, vector: 43, series: 44 };
const frequencies = new Map<string, Frequency>([
  ['0 1', 'annual'],
  ['1 4', 'quarterly'],
  ['2 12', 'monthly'],
]);
const [headerSize, entrySize, referenceSize, scenarioSize] = [148, 70, 18, 76];
const doublesTag = 11;
const missing = 1e-37;
const western = new TextDecoder('windows-1252');

interface Reference {
  tag: number;
  size: number;
  dataSize: number;
  position: number;
}

class Bytes {
  private readonly view: DataView;
  /** Records of a sound file do not overlap, so no more is read than it holds. */
  private allowance: number;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.allowance = 3 * bytes.length;
  }

  within(at: number, size: number): number {
    if (size < 0 || at + size > this.bytes.length) throw cutOff();
    return at;
  }

  spend(at: number, size: number): Uint8Array {
    this.within(at, size);
    this.allowance -= size;
    if (this.allowance < 0) throw new Refusal('It is damaged: its records overlap.');
    return this.bytes.subarray(at, at + size);
  }

  i16 = (at: number): number => this.view.getInt16(this.within(at, 2), true);
  i32 = (at: number): number => this.view.getInt32(this.within(at, 4), true);
  u32 = (at: number): number => this.i32(at) >>> 0;

  text(at: number, size: number): string {
    const record = this.spend(at, size);
    return western.decode(record.includes(0) ? record.subarray(0, record.indexOf(0)) : record);
  }

  doubles(at: number, size: number): Float64Array {
    this.spend(at, size);
    return new Float64Array(size >> 3).map((_, i) => {
      const value = this.view.getFloat64(at + 8 * i, true);
      return value === missing || !Number.isFinite(value) ? NaN : value;
    });
  }

  reference(at: number): Reference {
    const [size, dataSize, position] = [2, 6, 10].map((offset) => this.u32(at + offset));
    if (size === 0) return { tag: this.i16(at), size, dataSize: 0, position: 0 };
    return { tag: this.i16(at), size, dataSize, position: this.within(position, size) };
  }

  string(at: number): string {
    const { position, size } = this.reference(at);
    return this.text(position, size);
  }

  payload({ position, size, dataSize }: Reference): [at: number, size: number] {
    if (dataSize > size) throw new Refusal('It is damaged: a record is smaller than its data.');
    return [position + size - dataSize, dataSize];
  }

  numbers = (at: number): Link['values'] => withNulls(this.doubles(...this.payload(this.reference(at))));
}

function equationAt(file: Bytes, at: number): Link {
  const results = file.reference(at + 144);
  return {
    kind: 'equation',
    specification: file.string(at),
    text: file.string(at + 108),
    names: wordsIn(file.string(at + 54)),
    values: file.numbers(at + 144),
    ...(results.size > 0 && { sample: file.string(results.position), covariance: file.numbers(results.position + 36) }),
  };
}

function modelAt(file: Bytes, name: string, record: Reference): StoredModel {
  const at = record.position;
  const count = file.i16(at + 194);
  file.spend(at + 196, count * scenarioSize);
  const scenarios = Array.from({ length: count }, (_, i) => {
    const string = (field: number): string => file.string(at + 196 + i * scenarioSize + field * referenceSize);
    return { name: string(0), alias: string(1), overrides: string(2), excludes: string(3) };
  });
  const [text, log] = [record, file.reference(at + 6)].map((part) => file.text(...file.payload(part)));
  return { name, text, log, dynamic: file.i16(at + 28) === 1, scenarios };
}

function addObject(page: PageContents, file: Bytes, entry: number): void {
  const name = file.text(entry + 22, 32).toUpperCase();
  const type = file.i16(entry + 62);
  const record = file.reference(entry + 4);
  const at = record.position;
  if (type === types.series) {
    if (record.tag !== doublesTag || record.dataSize !== 8 * page.timeline.length)
      throw new Refusal(`Its series ${name} is compressed or single precision. ${saveAsWf2}`);
    const label = file.u32(entry + 54);
    const description = /(?:^|\t)\[Description\] ([^\t]*)/.exec(label ? file.string(label) : '')?.[1] ?? '';
    page.series.push({ name, values: file.doubles(...file.payload(record)), description });
  } else if (type === types.scalar) page.scalars.push([name, withNulls(file.doubles(at, 8))[0]]);
  else if (type === types.vector) page.vectors.push([name, file.numbers(entry + 4)]);
  else if (type === types.group) page.groups.push([name, file.string(at)]);
  else if (type === types.equation) page.links.push([name, equationAt(file, at)]);
  else if (type === types.model) page.models.push(modelAt(file, name, record));
  else if (type === types.system) {
    const [text, names] = [file.text(...file.payload(record)), wordsIn(file.string(at))];
    page.links.push([name, { kind: 'system', text, names, values: file.numbers(at + 54) }]);
  }
}

function timelineAt(file: Bytes, header: number): Timeline {
  const frequency = frequencies.get(`${file.i16(header + 122)} ${file.i16(header + 124)}`);
  if (!frequency) throw otherFrequency();
  const perYear = periodsPerYear[frequency];
  const [year, length] = [file.i32(header + 128), file.i32(header + 140)];
  const part = perYear === 1 ? 1 : file.i16(header + 132);
  if (year < 0 || year > 9999 || part < 1 || part > perYear || length < 1)
    throw new Refusal('It is damaged: its page has no periods that make sense.');
  checkShape(length, 1, 'It');
  return { frequency, first: year * perYear + part - 1, length };
}

export function wf1Pages(bytes: Uint8Array): Page[] {
  const file = new Bytes(bytes);
  const pages: Page[] = [];
  for (let next = 0; pages.length === 0 || next > 0;) {
    const header = next;
    file.spend(header, headerSize);
    const [directory, count] = [file.u32(header + 80) + 26, file.i32(header + 114) - 1];
    file.spend(directory, count * entrySize);
    const entries = Array.from({ length: count }, (_, i) => directory + i * entrySize);
    pages.push({
      hasModel: entries.some((entry) => file.i16(entry + 62) === types.model),
      read() {
        const page = emptyPage(timelineAt(file, header));
        // Even a skipped object shows that the file is cut off.
        for (const entry of entries) file.reference(entry + 4);
        for (const entry of entries) addObject(page, file, entry);
        return page;
      },
    });
    next = file.u32(header + 144);
  }
  return pages;
}
