/** ModelFlow's archive for large models: the keys of a `.pcim` as JSON, and each frame in Arrow's Feather format. */
import { tableFromIPC, Type } from '@uwdata/flechette';
import { Refusal } from '../../common/refusal';
import type { Frame } from '../../data/frame';
import { checkShape } from '../../data/limits';
import { isZip, unzip } from '../../data/read/zip';
import type { ModelDocument } from '../../model/document';
import { modelOfPcim } from './pcim';
import { parseObject, timelineOf } from './pcim-frame';

function frameOfFeather(bytes: Uint8Array, what: string): Frame {
  // The library views the bytes in place, which must then be aligned.
  const table = tableFromIPC(new Uint8Array(bytes));
  const { fields, metadata } = table.schema;
  checkShape(table.numRows, fields.length, what);
  // A plain range of years is not a column, but a note of pandas'.
  const [, start, step = '1'] =
    /"kind": ?"range"[^}]*?"start": ?(-?\d+)(?:[^}]*?"step": ?(-?\d+))?/.exec(metadata?.get('pandas') ?? '') ?? [];
  const hasIndex = /^(__(period_)?index__|index$)/.test(fields[0].name) || start === undefined;
  const labels = Array.from({ length: table.numRows }, (_, t) =>
    String(hasIndex ? table.getChildAt(0).at(t) : Number(start) + t * Number(step)),
  );
  const { timeline, keys } = timelineOf(labels, what);
  const rowOf = new Map(labels.map((label, row) => [label, row]));
  const numeric: number[] = [Type.Float, Type.Int, Type.Bool];
  const columns = new Map<string, Float64Array>();
  fields.forEach(({ name, type }, i) => {
    const upper = name.toUpperCase();
    if ((hasIndex && i === 0) || !numeric.includes(type.typeId) || (name !== upper && columns.has(upper))) return;
    const column = table.getChildAt(i);
    columns.set(
      upper,
      Float64Array.from(keys, (key) => Number(column.at(rowOf.get(key) ?? 0) ?? NaN)),
    );
  });
  return { timeline, columns };
}

export function readPcimz(bytes: Uint8Array, name: string): ModelDocument | undefined {
  if (!isZip(bytes)) return undefined;
  const members = unzip(bytes, 'Its archive', (member) => /^(\w+\.json|(keep\/.*|lastdf)\.feather)$/.test(member));
  const textOf = (member: string): string => new TextDecoder().decode(members.get(member));
  if (!members.has('metadata.json'))
    throw new Refusal('It is an archive or a workbook, and not a .pcimz of ModelFlow’s.');
  const {
    keep_names: names,
    format: _format,
    compact: _compact,
    ...file
  } = parseObject(textOf('metadata.json'), 'Its metadata');

  function frameIn(member: unknown, what: string): Frame {
    const feather = members.get(String(member));
    if (!feather) throw new Refusal(`${what} is missing: the archive has no ${member}.`);
    try {
      return frameOfFeather(feather, what);
    } catch (error) {
      throw error instanceof Refusal
        ? error
        : new Refusal(`${what} is damaged, or is compressed in a way that cannot be read.`);
    }
  }
  // Earlier versions named a kept solution's file after it, and later ones number it.
  const kept = (Array.isArray(names) ? names : []).slice(0, members.size).filter((one) => typeof one === 'string');
  const isNumbered = kept.every((_, i) => members.has(`keep/${i}.feather`));
  const solutions = kept.map((one, i): [string, string] => [
    one,
    `keep/${isNumbered ? i : one.replace(/[/\\]/g, '_')}.feather`,
  ]);
  return modelOfPcim(
    { ...file, lastdf: 'lastdf.feather', current_per: textOf('current_per.json') },
    [...new Map(solutions)],
    name,
    frameIn,
  );
}
