/** Writes WebAssembly's binary format (core specification 2.0, section 5). */

const valueTypes = { int: 0x7f, float: 0x7c, pair: 0x7b };

export type ValueType = keyof typeof valueTypes;

const scratch = new DataView(new ArrayBuffer(8));

export class Bytes {
  private buffer = new Uint8Array(256);
  length = 0;

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.buffer);
    this.buffer = larger;
  }

  byte(value: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  unsigned(value: number): this {
    for (; value > 0x7f; value >>>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value);
  }

  signed(value: number): this {
    for (; value > 0x3f || value < -0x40; value >>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value & 0x7f);
  }

  float(value: number): this {
    scratch.setFloat64(0, value, true);
    return this.append(floatBytes);
  }

  append(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Their count, then the bytes. */
  sized(bytes: ArrayLike<number>): this {
    return this.unsigned(bytes.length).append(bytes);
  }

  view(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }
}

const floatBytes = new Uint8Array(scratch.buffer);

interface Signature {
  parameters: readonly ValueType[];
  result?: ValueType;
}

/** A function of floats that the code calls by its index among the imports. */
export interface Import {
  arity: number;
  apply: (...args: number[]) => number;
}

export interface Routine extends Signature {
  /** Exported under this name. */
  name?: string;
  locals: readonly ValueType[];
  body: ArrayLike<number>;
}

/** Code that can be linked to any memory. `Exports` describes its named routines. */
export interface Module<Exports> {
  link(memory: WebAssembly.Memory): Exports;
}

/** Four gigabytes, all that an address can reach. */
export const mostPages = 65_536;

const ascii = (name: string): number[] => Array.from(name, (letter) => letter.charCodeAt(0));

function sectionsOf(routines: readonly Routine[], imports: readonly Import[]): Bytes {
  const out = new Bytes().append([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
  function section<Item>(id: number, items: readonly Item[], write: (into: Bytes, item: Item, i: number) => void) {
    const content = new Bytes().unsigned(items.length);
    items.forEach((item, i) => write(content, item, i));
    out.byte(id).sized(content.view());
  }
  const signatures: Signature[] = [
    ...imports.map(({ arity }): Signature => ({ parameters: new Array(arity).fill('float'), result: 'float' })),
    ...routines,
  ];
  section(1, signatures, (into, { parameters, result }) => {
    into.byte(0x60).sized(parameters.map((type) => valueTypes[type]));
    into.sized(result ? [valueTypes[result]] : []);
  });
  section(2, [...imports, 'memory'], (into, item, i) => {
    into.sized(ascii('host')).sized(ascii(item === 'memory' ? item : String(i)));
    if (item === 'memory') into.append([0x02, 0x03, 0]).unsigned(mostPages);
    else into.byte(0x00).unsigned(i);
  });
  section(3, routines, (into, _, i) => into.unsigned(imports.length + i));
  const named = routines.flatMap(({ name }, i) => (name ? [{ name, index: imports.length + i }] : []));
  section(7, named, (into, { name, index }) => into.sized(ascii(name)).byte(0x00).unsigned(index));
  section(10, routines, (into, { locals, body }) => {
    const head = new Bytes().unsigned(locals.length);
    for (const type of locals) head.byte(1).byte(valueTypes[type]);
    into.unsigned(head.length + body.length + 1);
    into.append(head.view()).append(body).byte(0x0b);
  });
  return out;
}

/** A routine calls another by its index, counted on from the imports. */
export function compileModule<Exports>(routines: readonly Routine[], imports: readonly Import[] = []): Module<Exports> {
  const module = new WebAssembly.Module(sectionsOf(routines, imports).view());
  const functions = Object.fromEntries(imports.map(({ apply }, i) => [i, apply]));
  const linked = new WeakMap<WebAssembly.Memory, Exports>();
  return {
    link(memory) {
      const exports =
        linked.get(memory) ?? (new WebAssembly.Instance(module, { host: { ...functions, memory } }).exports as Exports);
      linked.set(memory, exports);
      return exports;
    },
  };
}
