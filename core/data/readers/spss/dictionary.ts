import { damaged, checkShape } from '../../limits';
import type { ByteReader } from '../../read/byte-reader';

// The records before the data, as GNU PSPP's manual describes them under "System File Format".

export interface SpssVariable {
  name: Uint8Array;
  label?: Uint8Array;
  /** Of text in bytes, and 0 for a number. */
  width: number;
  /** Its first element of eight bytes in a case. */
  slot: number;
  formatType: number;
  /** Values that the user declared missing; with `missingRange` the first two are bounds. */
  missing: Uint8Array[];
  missingRange: boolean;
  valueLabels: [value: Uint8Array, label: Uint8Array][];
}

export interface SpssDictionary {
  variables: SpssVariable[];
  slots: number;
  compression: number;
  /** −1 if the file does not say. */
  rows: number;
  bias: number;
  /** The records of type 7, by their subtype. */
  extensions: Map<number, Uint8Array>;
}

const list = <Item>(file: ByteReader, count: number, read: () => Item): Item[] => (
  file.expect(count),
  Array.from({ length: count }, read)
);

function readVariable(file: ByteReader, slot: number): SpssVariable {
  const [width, hasLabel, missingCount, format] = list(file, 5, file.integer);
  const name = file.take(8);
  const length = hasLabel ? file.integer() : 0;
  const label = hasLabel ? file.take(Math.ceil(length / 4) * 4).subarray(0, length) : undefined;
  const missing = list(file, Math.abs(missingCount), () => file.take(8));
  return {
    name,
    label,
    width,
    slot,
    formatType: (format >> 16) & 0xff,
    missing,
    missingRange: missingCount < 0,
    valueLabels: [],
  };
}

function readValueLabels(file: ByteReader, bySlot: SpssVariable[]): void {
  const labels = list(file, file.integer(), (): [Uint8Array, Uint8Array] => {
    const [value, length] = [file.take(8), file.unsigned(1)];
    return [value, file.take(Math.ceil((length + 1) / 8) * 8 - 1).subarray(0, length)];
  });
  file.skip(4);
  for (const slot of list(file, file.integer(), file.integer))
    if (bySlot[slot - 1]) bySlot[slot - 1].valueLabels = labels;
}

export function readDictionary(file: ByteReader): SpssDictionary {
  file.skip(64);
  file.littleEndian = file.bytes[64] !== 0;
  const [, , compression, , rows] = list(file, 5, file.integer);
  const bias = file.double();
  file.skip(84);
  const bySlot: SpssVariable[] = [];
  const extensions = new Map<number, Uint8Array>();
  for (let type = file.integer(); type !== 999; type = file.integer()) {
    if (type === 2) bySlot.push(readVariable(file, bySlot.length));
    else if (type === 3) readValueLabels(file, bySlot);
    else if (type === 6) file.skip(80 * file.integer());
    else if (type === 7) extensions.set(file.integer(), file.take(file.integer() * file.integer()));
    else throw damaged(file.fileName, 'SPSS file');
  }
  file.skip(4);
  // A width of −1 continues the text before it.
  const variables = bySlot.filter(({ width }) => width >= 0);
  if (variables.length === 0) throw damaged(file.fileName, 'SPSS file');
  checkShape(Math.max(1, rows), variables.length, file.fileName);
  return { variables, slots: bySlot.length, compression, rows, bias, extensions };
}
