/** Turns structured values into plain JSON and back, with their bulky parts set aside by a reference. */

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

const binaryTypes = { Float64Array, Int32Array, Uint32Array, Uint8Array };

export type BinaryType = keyof typeof binaryTypes;
export type Binary = Float64Array | Int32Array | Uint32Array | Uint8Array;
export type LongText = string | (string | null)[];

export interface Packer {
  binary(values: Binary): string;
  /** Without it, long text and long lists of text stay in the tree. */
  text?(text: LongText): string;
}

export interface Unpacker {
  binary(reference: string, type: BinaryType): Binary;
  text?(reference: string): LongText;
}

export const bytesOf = (values: Binary): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

/** Copies, since the bytes may not be aligned. */
export const binaryFrom = (bytes: Uint8Array, type: BinaryType): Binary =>
  new binaryTypes[type](new Uint8Array(bytes).buffer);

function binaryTypeOf(value: ArrayBufferView): BinaryType {
  const type = (value as Binary)[Symbol.toStringTag];
  if (!Object.hasOwn(binaryTypes, type)) throw new TypeError(`A ${type} cannot be packed.`);
  return type;
}

function isLongText(value: unknown): value is LongText {
  if (typeof value === 'string') return value.length >= 4096;
  return Array.isArray(value) && value.length >= 1000 && value.every((v) => v === null || typeof v === 'string');
}

export function pack(root: unknown, packer: Packer): Json {
  const pairs = (entries: Iterable<[unknown, unknown]>): Json => Array.from(entries, ([k, v]) => [walk(k), walk(v)]);

  function walk(value: unknown): Json {
    if (typeof value === 'number') return Number.isFinite(value) ? value : { $: 'Number', v: String(value) };
    if (packer.text && isLongText(value)) return { $: 'Text', v: packer.text(value) };
    if (typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === null || value === undefined) return null;
    if (typeof value !== 'object') throw new TypeError(`A ${typeof value} cannot be packed.`);
    if (Array.isArray(value)) return value.map(walk);
    if (ArrayBuffer.isView(value)) return { $: binaryTypeOf(value), v: packer.binary(value as Binary) };
    if (value instanceof Map) return { $: 'Map', v: pairs(value) };
    if (value instanceof Set) return { $: 'Set', v: Array.from(value, walk) };
    const entries = Object.entries(value).filter(([, field]) => field !== undefined);
    // A user's own "$" must not be taken for a tag.
    if (Object.hasOwn(value, '$')) return { $: 'Object', v: pairs(entries) };
    return Object.fromEntries(entries.map(([key, field]) => [key, walk(field)]));
  }
  return walk(root);
}

export function unpack(root: Json, unpacker: Unpacker): unknown {
  const pairs = (entries: Json) => (entries as Json[][]).map(([k, v]) => [walk(k), walk(v)] as const);

  function walk(node: Json): unknown {
    if (node === null || typeof node !== 'object') return node;
    if (Array.isArray(node)) return node.map(walk);
    const { $: tag, v } = node;
    if (tag === undefined) return Object.fromEntries(Object.entries(node).map(([key, field]) => [key, walk(field)]));
    if (tag === 'Number') return Number(v);
    if (tag === 'Map') return new Map(pairs(v));
    if (tag === 'Set') return new Set((v as Json[]).map(walk));
    if (tag === 'Object') return Object.fromEntries(pairs(v));
    if (tag === 'Text' && unpacker.text) return unpacker.text(String(v));
    if (typeof tag === 'string' && Object.hasOwn(binaryTypes, tag))
      return unpacker.binary(String(v), tag as BinaryType);
    throw new TypeError(`Unknown tag ${JSON.stringify(tag)}.`);
  }
  return walk(root);
}
