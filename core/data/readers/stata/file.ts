import { Refusal } from '../../../common/refusal';
import { fromSinglePrecision } from '../../spelling/numbers';
import { decodeWith } from '../../read/code-pages';
import { ByteReader } from '../../read/byte-reader';
import type { Cell } from '../../read/grid';
import { checkShape, damaged } from '../../limits';

export interface StataVariable {
  name: string;
  description: string;
  format: string;
  cells: Cell[];
  valueLabels?: Map<number, string>;
}

/** A string's length in bytes, or the name of a type. */
type Storage = number | 'byte' | 'int' | 'long' | 'float' | 'double' | 'strL';

const sizes = { byte: 1, int: 2, long: 4 };

/** Reads fields in turn, after "help dta" in Stata. Formats from 117 put each part between tags. */
class Cursor extends ByteReader {
  constructor(
    bytes: Uint8Array,
    readonly release: number,
    fileName: string,
    private readonly encoding = 'utf-8',
  ) {
    super(bytes, fileName, 'Stata file');
  }

  text(length: number): string {
    const field = this.take(length);
    const used = field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
    if (used.every((byte) => byte < 0x80))
      return Buffer.from(used.buffer, used.byteOffset, used.length).toString('latin1');
    return decodeWith(used, this.encoding) ?? decodeWith(used, 'windows-1252') ?? '';
  }

  sees(tag: string): boolean {
    return [...tag].every((letter, i) => this.bytes[this.at + i] === letter.charCodeAt(0));
  }

  within<Value>(tag: string, read: () => Value): Value {
    if (this.release < 117) return read();
    this.pass(`<${tag}>`);
    const value = read();
    this.pass(`</${tag}>`);
    return value;
  }

  pass(tag: string): void {
    if (!this.sees(tag)) throw damaged(this.fileName, 'Stata file');
    this.skip(tag.length);
  }

  /** The largest values of each type stand for the missing ones. */
  number(type: Exclude<Storage, number | 'strL'>): number | null {
    if (type === 'double' || type === 'float') {
      const value = this[type]();
      if (type === 'float') return value < 2 ** 127 ? fromSinglePrecision(value) : null;
      return value < 2 ** 1023 ? value : null;
    }
    const [written, half] = [this.unsigned(sizes[type]), 2 ** (8 * sizes[type] - 1)];
    return written >= half ? written - 2 * half : written < half - (this.release < 113 ? 1 : 27) ? written : null;
  }
}

function readHeader(file: Cursor): { count: number; rows: number } {
  const { release } = file;
  if (release < 117) {
    file.skip(1);
    file.littleEndian = file.unsigned(1) === 2;
    file.skip(2);
    const shape = { count: file.unsigned(2), rows: file.unsigned(4) };
    file.skip(81 + 18);
    return shape;
  }
  file.pass('<stata_dta>');
  const shape = file.within('header', () => {
    file.within('release', () => file.skip(3));
    file.littleEndian = file.within('byteorder', () => file.text(3)) === 'LSF';
    const count = file.within('K', () => file.unsigned(release === 119 ? 4 : 2));
    const rows = file.within('N', () => file.unsigned(release === 117 ? 4 : 8));
    file.within('label', () => file.skip(file.unsigned(release === 117 ? 1 : 2)));
    file.within('timestamp', () => file.skip(file.unsigned(1)));
    return { count, rows };
  });
  file.within('map', () => file.skip(14 * 8));
  return shape;
}

function readStorage(file: Cursor): Storage {
  const numeric = ['byte', 'int', 'long', 'float', 'double'] as const;
  const code = file.unsigned(file.release < 117 ? 1 : 2);
  if (file.release < 111) return numeric['bilfd'.indexOf(String.fromCharCode(code))] ?? code - 127;
  if (file.release < 117) return numeric[code - 251] ?? code;
  return code === 32768 ? 'strL' : (numeric[65530 - code] ?? code);
}

function skipCharacteristics(file: Cursor): void {
  if (file.release >= 117) {
    return file.within('characteristics', () => {
      while (file.sees('<ch>')) file.within('ch', () => file.skip(file.unsigned(4)));
    });
  }
  for (let kind = 1; kind !== 0; file.skip(file.unsigned(file.release < 110 ? 2 : 4))) kind = file.unsigned(1);
}

/** Long strings lie after the data, under the variable and row that first held them. */
function readLongStrings(file: Cursor): Map<string, string> {
  const strings = new Map<string, string>();
  while (file.release >= 117 && file.sees('GSO')) {
    file.skip(3);
    const key = `${file.unsigned(4)},${file.unsigned(file.release === 117 ? 4 : 8)}`;
    file.skip(1);
    strings.set(key, file.text(file.unsigned(4)));
  }
  return strings;
}

function readValueLabels(file: Cursor, nameLength: number): Map<string, Map<number, string>> {
  const sets = new Map<string, Map<number, string>>();
  while (file.release < 117 ? file.at + 8 < file.bytes.length : file.sees('<lbl>')) {
    file.within('lbl', () => {
      file.skip(4);
      const name = file.text(nameLength);
      file.skip(3);
      const [count, textLength] = [file.unsigned(4), file.unsigned(4)];
      file.expect(8 * count + textLength);
      const offsets = Array.from({ length: count }, () => file.unsigned(4));
      const values = Array.from({ length: count }, () => file.integer());
      const start = file.at;
      const labelAt = (offset: number): string => (
        (file.at = start + offset),
        file.text(Math.min(textLength - offset, 32_001))
      );
      sets.set(name, new Map(values.map((value, i) => [value, labelAt(offsets[i])])));
      file.at = start + textLength;
    });
  }
  return sets;
}

function releaseOf(bytes: Uint8Array): number | undefined {
  const tagged = /^<stata_dta><header><release>(\d+)/.exec(Buffer.from(bytes.subarray(0, 40)).toString('latin1'));
  if (tagged) return Number(tagged[1]);
  return bytes[0] >= 102 && bytes[0] <= 115 && (bytes[1] === 1 || bytes[1] === 2) && bytes[2] === 1
    ? bytes[0]
    : undefined;
}

export const isStataFile = (bytes: Uint8Array): boolean => releaseOf(bytes) !== undefined;

export function readStataVariables(bytes: Uint8Array, fileName: string, encoding?: string): StataVariable[] {
  const release = releaseOf(bytes) ?? 0;
  if (release < 108 || release > 119) {
    throw new Refusal(
      `${fileName} is in Stata's format ${release}, which cannot be read. Save it again with "saveold".`,
    );
  }
  const file = new Cursor(bytes, release, fileName, release < 118 ? encoding : undefined);
  const { count, rows } = readHeader(file);
  checkShape(rows, count, fileName);
  const each = <Value>(tag: string, read: () => Value): Value[] =>
    file.within(tag, () => Array.from({ length: count }, read));
  const nameLength = release >= 118 ? 129 : release >= 110 ? 33 : 9;

  const types = each('variable_types', () => readStorage(file));
  const names = each('varnames', () => file.text(nameLength));
  file.within('sortlist', () => file.skip((count + 1) * (release === 119 ? 4 : 2)));
  const formats = each('formats', () => file.text(release >= 118 ? 57 : release >= 114 ? 49 : 12));
  const labelNames = each('value_label_names', () => file.text(nameLength));
  const descriptions = each('variable_labels', () => file.text(release >= 118 ? 321 : 81));
  skipCharacteristics(file);

  file.expect(rows * count);
  const columns = types.map(() => new Array<Cell>(rows));
  const variableBytes = release === 117 ? 4 : release === 118 ? 2 : 3;
  function readCell(type: Storage): Cell {
    if (type === 'strL') return `${file.unsigned(variableBytes)},${file.unsigned(8 - variableBytes)}`;
    return typeof type === 'number' ? file.text(type) : file.number(type);
  }
  file.within('data', () => {
    for (let row = 0; row < rows; row++) types.forEach((type, j) => (columns[j][row] = readCell(type)));
  });
  const longStrings = file.within('strls', () => readLongStrings(file));
  const valueLabels = file.within('value_labels', () => readValueLabels(file, nameLength));

  return columns.map((cells, j) => ({
    name: names[j],
    description: descriptions[j],
    format: formats[j],
    cells: types[j] === 'strL' ? cells.map((key) => longStrings.get(String(key)) ?? null) : cells,
    valueLabels: valueLabels.get(labelNames[j]),
  }));
}
