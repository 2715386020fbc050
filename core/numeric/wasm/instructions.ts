/** WebAssembly's instructions as functions, so that a routine reads as nested expressions. */
import { Bytes, type Routine, type ValueType } from './module';

export const opcodes = {
  if: 0x04,
  end: 0x0b,
  call: 0x10,
  select: 0x1b,
  get: 0x20,
  set: 0x21,
  tee: 0x22,
  load: 0x2b,
  store: 0x39,
  constant: 0x44,
  '==': 0x61,
  '!=': 0x62,
  '<': 0x63,
  '>': 0x64,
  '<=': 0x65,
  '>=': 0x66,
  and: 0x71,
  abs: 0x99,
  negate: 0x9a,
  sqrt: 0x9f,
  '+': 0xa0,
  '-': 0xa1,
  '*': 0xa2,
  '/': 0xa3,
  min: 0xa4,
  max: 0xa5,
  fromInt: 0xb7,
};

export type Code = number | readonly Code[];

const instruction =
  (...bytes: number[]) =>
  (...operands: Code[]): Code => [operands, bytes];

const scratch = new Bytes();

function encoded(write: (bytes: Bytes) => Bytes): number[] {
  scratch.length = 0;
  return [...write(scratch).view()];
}

const offsetOf = (bytes: number): Code => [0, bytes < 0x80 ? bytes : encoded((into) => into.unsigned(bytes))];

const load =
  (...bytes: number[]) =>
  (address: Code, offset = 0): Code => [address, bytes, offsetOf(offset)];

const store =
  (...bytes: number[]) =>
  (address: Code, value: Code, offset = 0): Code => [address, value, bytes, offsetOf(offset)];

/** Whole numbers of 32 bits, and addresses in bytes. */
export const int = {
  of: (value: number): Code => [0x41, encoded((into) => into.signed(value))],
  load: load(0x28),
  add: instruction(0x6a),
  below: instruction(0x49),
  and: instruction(opcodes.and),
};

export const float = {
  of: (value: number): Code => [opcodes.constant, encoded((into) => into.float(value))],
  load: load(opcodes.load),
  store: store(opcodes.store),
  add: instruction(opcodes['+']),
  subtract: instruction(opcodes['-']),
  multiply: instruction(opcodes['*']),
  divide: instruction(opcodes['/']),
  abs: instruction(opcodes.abs),
  below: instruction(opcodes['<']),
  equals: instruction(opcodes['==']),
  differs: instruction(opcodes['!=']),
};

/** Whole numbers of 64 bits. */
export const long = {
  /** The bits of a float. */
  bitsOf: instruction(0xbd),
  of: (value: number): Code => [0x42, encoded((into) => into.signed(value))],
  load: load(0x29),
  multiply: instruction(0x7e),
  add: instruction(0x7c),
  shiftRight: instruction(0x88),
  equals: instruction(0x51),
  toInt: instruction(0xa7),
};

/** Two floats side by side (SIMD). */
export const pair = {
  both: instruction(0xfd, 0x14),
  load: load(0xfd, 0x00),
  store: store(0xfd, 0x0b),
  add: instruction(0xfd, 0xf0, 0x01),
  multiply: instruction(0xfd, 0xf2, 0x01),
};

/** (address, byte, count) */
export const fillMemory = instruction(0xfc, 0x0b, 0);
/** (target, source, count) */
export const copyMemory = instruction(0xfc, 0x0a, 0, 0);

export const call = (index: number, ...args: Code[]): Code => [args, opcodes.call, index];

export const choose = (condition: Code, yes: Code, no: Code): Code => [yes, no, condition, opcodes.select];

export const when = (condition: Code, ...body: Code[]): Code => [condition, opcodes.if, 0x40, body, opcodes.end];

export const returning = instruction(0x0f);

export const whileTrue = (condition: Code, ...body: Code[]): Code =>
  when(condition, 0x03, 0x40, body, condition, 0x0d, 0, opcodes.end);

/** As code, it gives its value. */
export type Local = readonly number[] & { set(value: Code): Code; advance(by: Code): Code };

function localAt(index: number): Local {
  const value = [opcodes.get, index];
  const set = (to: Code): Code => [to, opcodes.set, index];
  return Object.assign(value, { set, advance: (by: Code) => set(int.add(value, by)) });
}

function flatten(code: Code, into: Bytes): Bytes {
  if (typeof code === 'number') return into.byte(code);
  for (let i = 0; i < code.length; i++) flatten(code[i], into);
  return into;
}

/** `write` gets the parameters by name, and a function that makes further locals. */
export function routine<Name extends string>(
  name: string,
  signature: Record<Name, ValueType>,
  write: (parameters: Record<Name, Local>, local: (type: ValueType) => Local) => Code,
  result?: ValueType,
): Routine {
  const parameters = Object.values<ValueType>(signature);
  const locals: ValueType[] = [];
  const named = Object.fromEntries(Object.keys(signature).map((key, i) => [key, localAt(i)])) as Record<Name, Local>;
  const code = write(named, (type) => localAt(parameters.length + locals.push(type) - 1));
  return { name, parameters, result, locals, body: flatten(code, new Bytes()).view() };
}
