import { Refusal } from '../../../common/refusal';
import { decodeWith } from '../../read/code-pages';
import { checkShape, damaged, limits } from '../../limits';
import { binaryStream, missingInteger, textStream, type RStream } from './stream';

/** A value of R's, as far as tables need it. Code and environments are passed over, and never run. */
export interface RObject {
  numbers?: Float64Array;
  /** Its numbers stand for TRUE and FALSE. */
  logical?: boolean;
  strings?: (string | null)[];
  items?: RObject[];
  /** The names in a pair list. */
  tags?: string[];
  attributes?: Map<string, RObject>;
}

// The type codes of "R Internals", section 1.8, on serialisation formats.
const code = {
  symbol: 1,
  pairList: 2,
  closure: 3,
  environment: 4,
  promise: 5,
  call: 6,
  special: 7,
  builtin: 8,
  character: 9,
  logical: 10,
  integer: 13,
  double: 14,
  complex: 15,
  strings: 16,
  dots: 17,
  list: 19,
  expressions: 20,
  byteCode: 21,
  pointer: 22,
  weakReference: 23,
  raw: 24,
  s4: 25,
  alternative: 238,
  attributedPairList: 239,
  attributedCall: 240,
  repeatedCode: 243,
  definedCode: 244,
  persistent: 247,
  package: 248,
  namespace: 249,
  reference: 255,
};
const constants = new Set([0, 241, 242, 250, 251, 252, 253, 254]);
const pairs = new Set([code.pairList, code.closure, code.promise, code.call, code.dots]);
const codePairs = new Set([code.pairList, code.call, code.attributedPairList, code.attributedCall]);
const flag = { attributes: 1 << 9, tag: 1 << 10, latin1: 1 << 14, utf8: 1 << 15 };

const named = ({ tags = [], items = [] }: RObject): Map<string, RObject> =>
  new Map(tags.map((tag, i) => [tag, items[i]]));

class Reader {
  private readonly seen: RObject[] = [];
  private depth = 0;
  private made = 0;

  constructor(
    private readonly stream: RStream,
    private readonly nativeEncoding: string,
    private readonly fileName: string,
  ) {}

  item(flags = this.stream.integer()): RObject {
    return this.nested(() => {
      const type = flags & 0xff;
      if (constants.has(type)) return {};
      if (pairs.has(type)) return this.pairList(flags);
      const special = this.special(type, flags);
      if (special) return special;
      const value = this.vector(type, flags);
      if (flags & flag.attributes) value.attributes = named(this.item());
      return value;
    });
  }

  private nested<Value>(read: () => Value): Value {
    if (++this.depth > limits.nesting) {
      throw new Refusal(
        `${this.fileName} nests its objects deeper than the limit of ${limits.nesting}. Save the table alone.`,
      );
    }
    const value = read();
    this.depth--;
    return value;
  }

  private remember(value: RObject): RObject {
    this.seen.push(value);
    return value;
  }

  /** The types that carry no attributes of the usual kind. */
  private special(type: number, flags: number): RObject | undefined {
    switch (type) {
      case code.reference: {
        const found = this.seen[(flags >>> 8 || this.stream.integer()) - 1];
        if (!found) throw damaged(this.fileName, 'R file');
        return found;
      }
      case code.symbol:
        // Only a name, or references to it could repeat a whole vector at no cost.
        return this.remember({ strings: this.item().strings?.slice(0, 1) });
      case code.environment: {
        const environment = this.remember({});
        this.stream.integer();
        this.several(4, () => this.item());
        return environment;
      }
      case code.namespace:
      case code.package:
      case code.persistent:
        this.stream.integer();
        this.several(this.stream.integer(), () => this.item());
        return this.remember({});
      case code.alternative:
        return this.alternative(this.item(), this.item(), this.item());
    }
    return undefined;
  }

  private pairList(first: number): RObject {
    const [tags, items]: [string[], RObject[]] = [[], []];
    let flags = first;
    for (; pairs.has(flags & 0xff); flags = this.stream.integer()) {
      if (flags & flag.attributes) this.item();
      tags.push(flags & flag.tag ? (this.item().strings?.[0] ?? '') : '');
      items.push(this.item());
      this.count(10);
    }
    items.push(this.item(flags));
    return { tags, items };
  }

  /** A small file can describe a huge number of values. */
  private count(values: number): void {
    if ((this.made += values) > 2 * limits.cells) checkShape(limits.rows, limits.columns, this.fileName);
  }

  private length(): number {
    const short = this.stream.integer();
    const length = short === -1 ? this.stream.integer() * 2 ** 32 + (this.stream.integer() >>> 0) : short;
    this.stream.expect(length);
    return length;
  }

  private several<Value>(length: number, read: () => Value): Value[] {
    this.stream.expect(length);
    this.count(length * 4);
    return Array.from({ length }, read);
  }

  private numbers(length: number, read: () => number): RObject {
    this.count(length);
    const numbers = new Float64Array(length);
    for (let i = 0; i < length; i++) numbers[i] = read();
    return { numbers };
  }

  private text(flags: number): string | null {
    const length = this.stream.integer();
    if (length === -1) return null;
    const bytes = this.stream.take(length);
    if (bytes.every((byte) => byte < 0x80))
      return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    const encoding = flags & flag.utf8 ? 'utf-8' : flags & flag.latin1 ? 'windows-1252' : this.nativeEncoding;
    return decodeWith(bytes, encoding) ?? decodeWith(bytes, 'windows-1252') ?? '';
  }

  private vector(type: number, flags: number): RObject {
    const { stream } = this;
    switch (type) {
      case code.character:
        return { strings: [this.text(flags)] };
      case code.logical:
      case code.integer: {
        const vector = this.numbers(this.length(), () => {
          const value = stream.integer();
          return value === missingInteger ? NaN : value;
        });
        return type === code.logical ? { ...vector, logical: true } : vector;
      }
      case code.double:
        return this.numbers(this.length(), () => stream.double());
      case code.strings:
        return { strings: this.several(this.length(), () => this.text(stream.integer())) };
      case code.list:
      case code.expressions:
        return { items: this.several(this.length(), () => this.item()) };
      case code.complex:
        this.numbers(2 * this.length(), () => stream.double());
        return {};
      case code.raw:
      case code.special:
      case code.builtin:
        stream.take(this.length());
        return {};
      case code.pointer:
        this.remember({});
        this.several(2, () => this.item());
        return {};
      case code.weakReference:
        return this.remember({});
      case code.byteCode:
        stream.integer();
        this.skipByteCode();
        return {};
      case code.s4:
        return {};
    }
    throw damaged(this.fileName, 'R file');
  }

  /** R keeps sequences, sorted vectors and numbers not yet turned to text in forms of their own. */
  private alternative(about: RObject, state: RObject, attributes: RObject): RObject {
    const form = about.items?.[0]?.strings?.[0] ?? '';
    const inner = state.items?.[0] ?? {};
    let value: RObject = form.startsWith('wrap_') ? inner : {};
    if (form.startsWith('compact_') && state.numbers) {
      const [length, start, step] = state.numbers;
      if (!(Number.isInteger(length) && length >= 0)) throw damaged(this.fileName, 'R file');
      checkShape(length, 1, this.fileName);
      let made = 0;
      value = this.numbers(length, () => start + step * made++);
    } else if (form === 'deferred_string') {
      this.count(4 * (inner.numbers?.length ?? 0));
      value = {
        strings: Array.from(inner.numbers ?? [], (x) => (Number.isNaN(x) ? null : String(Number(x.toPrecision(15))))),
      };
    }
    return { ...value, attributes: named(attributes) };
  }

  private skipByteCode(): void {
    this.item();
    this.several(this.stream.integer(), () => {
      const type = this.stream.integer();
      this.nested(() => (type === code.byteCode ? this.skipByteCode() : this.skipCode(type)));
    });
  }

  private skipCode(first: number): void {
    for (let type = first; ; type = this.stream.integer()) {
      if (type === code.repeatedCode || type === code.definedCode) this.stream.integer();
      if (type === code.repeatedCode) return;
      if (type === code.definedCode) type = this.stream.integer();
      if (!codePairs.has(type)) return void this.item();
      if (type === code.attributedCall || type === code.attributedPairList) this.item();
      this.item();
      this.nested(() => this.skipCode(this.stream.integer()));
    }
  }
}

const rHeader = /^(RD[XAB][23]\r?\n)?([XAB])\r?\n(?=\0\0\0[\x02\x03]|[\x02\x03]\0\0\0|[23]\r?\n\d{6}\r?\n)/; // eslint-disable-line no-control-regex

const headerOf = (bytes: Uint8Array) => rHeader.exec(Buffer.from(bytes.subarray(0, 24)).toString('latin1'));

export const isRFile = (bytes: Uint8Array): boolean => headerOf(bytes) !== null;

/** The objects of a workspace by name, or the one object of an .rds file under no name. */
export function readRObjects(bytes: Uint8Array, fileName: string): Map<string, RObject> {
  const [header = '', workspace, form] = headerOf(bytes) ?? [];
  const body = bytes.subarray(header.length);
  const stream = form === 'A' ? textStream(body, fileName) : binaryStream(body, form === 'B', fileName);
  const [version] = [stream.integer(), stream.integer(), stream.integer()];
  const native = version === 3 ? Buffer.from(stream.take(stream.integer())).toString('latin1') : '';
  // A session in the "C" locale calls itself ASCII, and holds UTF-8 all the same.
  const encoding = /^(?:cp|iso)/i.test(native) ? native : 'utf-8';
  const root = new Reader(stream, encoding, fileName).item();
  return workspace ? named(root) : new Map([['', root]]);
}
