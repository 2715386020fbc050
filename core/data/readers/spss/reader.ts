import { dateFromDays } from '../../dates';
import { ByteReader } from '../../read/byte-reader';
import { decodeWith } from '../../read/code-pages';
import { rawColumn, type Cell, type RawColumn } from '../../read/grid';
import type { DataReader } from '../../read/reader';
import { readCases } from './cases';
import { readDictionary, type SpssDictionary, type SpssVariable } from './dictionary';

/** SPSS counts seconds from 14 October 1582, this many days before 1970. */
const epoch = 141_428;
const dateFormats = new Set([20, 22, 23, 24, 28, 29, 30, 38, 39, 41]);
const subtype = { machine: 3, longNames: 13, longTexts: 14, encoding: 20 };

function encodingOf({ extensions }: SpssDictionary, file: ByteReader): string {
  const [named, machine] = [extensions.get(subtype.encoding), extensions.get(subtype.machine)];
  if (named) return Buffer.from(named).toString('latin1');
  const page =
    machine?.length === 32 ? new DataView(machine.buffer, machine.byteOffset).getInt32(28, file.littleEndian) : 0;
  return page >= 1250 && page <= 1258 ? `windows-${page}` : 'utf-8';
}

export const spssReader: DataReader = {
  label: 'SPSS',
  endings: ['sav', 'zsav'],
  recognises: (bytes) => /^\$FL[23]/.test(Buffer.from(bytes.subarray(0, 4)).toString('latin1')),
  open(bytes, fileName, options) {
    const file = new ByteReader(bytes, fileName, 'SPSS file');
    const dictionary = readDictionary(file);
    const { elements, rows } = readCases(file, dictionary);
    const encoding = options.encoding ?? encodingOf(dictionary, file);
    const text = (field: Uint8Array = new Uint8Array()): string =>
      (decodeWith(field, encoding) ?? decodeWith(field, 'windows-1252') ?? '').trimEnd();
    const double = (field: Uint8Array, at = 0): number =>
      new DataView(field.buffer, field.byteOffset).getFloat64(at, file.littleEndian);
    const [longNames, longWidths] = [subtype.longNames, subtype.longTexts].map((type) => {
      const pairs = text(dictionary.extensions.get(type)).replaceAll('\0', '').split('\t');
      return new Map(pairs.map((pair) => [pair.split('=')[0], pair.split('=')[1]]));
    });
    const start = (row: number, { slot }: SpssVariable): number => 8 * (row * dictionary.slots + slot);
    const types = new Map(Object.entries(options.types ?? {}));

    function textCells(parts: SpssVariable[]): Cell[] {
      const missing = new Set(parts[0].missing.map((value) => text(value)));
      return Array.from({ length: rows }, (_, row) => {
        const pieces = parts.map((part) => elements.subarray(start(row, part), start(row, part) + part.width));
        const cell = text(Buffer.concat(pieces));
        return missing.has(cell) ? null : cell;
      });
    }

    function numberColumn(name: string, variable: SpssVariable): RawColumn {
      const declared = variable.missing.map((value) => double(value));
      const [low, high] = variable.missingRange ? declared.splice(0, 2) : [];
      const values = Float64Array.from({ length: rows }, (_, row) => {
        const value = double(elements, start(row, variable));
        return value === -Number.MAX_VALUE || declared.includes(value) || (value >= low && value <= high) ? NaN : value;
      });
      const labels = new Map(variable.valueLabels.map(([value, label]) => [double(value), text(label)]));
      // A variable whose every value has a label of its own is read as those labels, unless the user asks for numbers.
      if (
        labels.size > 0 &&
        new Set(labels.values()).size === labels.size &&
        types.get(name) !== 'number' &&
        values.every((value) => Number.isNaN(value) || labels.has(value))
      )
        return rawColumn(
          name,
          Array.from(values, (value) => labels.get(value) ?? null),
          { categorical: true },
        );
      const isDate = dateFormats.has(variable.formatType);
      return rawColumn(name, isDate ? Array.from(values, (seconds) => dateFromDays(seconds / 86_400 - epoch)) : values);
    }

    const content: RawColumn[] = [];
    for (const left = [...dictionary.variables]; left.length > 0;) {
      const [variable, short] = [left[0], text(left[0].name)];
      // A text of over 255 bytes is stored as several variables.
      const parts = left.splice(0, Math.max(1, Math.ceil(Number(longWidths.get(short)) / 252) || 1));
      const name = longNames.get(short) ?? short;
      const column = variable.width > 0 ? rawColumn(name, textCells(parts)) : numberColumn(name, variable);
      content.push({ ...column, description: text(variable.label) });
    }
    return { content, warnings: [] };
  },
};
