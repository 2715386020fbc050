import { valueFunctions } from '../../../expression/functions';
import { newMemory } from '../../../numeric/wasm/heap';
import {
  call,
  choose,
  float,
  int,
  long,
  returning,
  routine,
  when,
  type Code,
  type Local,
} from '../../../numeric/wasm/instructions';
import { compileModule, type Import, type Routine } from '../../../numeric/wasm/module';

type Apply = Import['apply'];

const unlessOverflow = (value: Local): Code => float.add(value, float.multiply(value, float.of(0)));

/** A table of 2¹¹ entries of 32 bytes fills one page. */
const [tableBits, entryBits] = [11, 5];
/** Any number with well-mixed bits will do, for a multiplicative hash. */
const mixer = -1.2345678912345678e-163;

/**
 * Models take the same logarithm again and again: in other equations, as a lag, and in each sweep that leaves its
 * argument alone. So the last results are kept in a table, by a hash of their arguments.
 */
function remembered(name: string, page: number, keys: ('x' | 'y')[], compute: (x: Local, y: Local) => Code): Routine {
  const signature = Object.fromEntries(keys.map((key) => [key, 'float'])) as Record<'x' | 'y', 'float'>;
  return routine(
    name,
    signature,
    (args, local) => {
      const [entry, result] = [local('int'), local('float')];
      const at = (i: number): number => page * 65_536 + 8 * i;
      const bits = keys.map((key) => long.bitsOf(args[key]));
      const mixed = long.multiply(
        bits.reduce((a, b) => long.add(a, b)),
        long.bitsOf(float.of(mixer)),
      );
      const hash = int.and(
        long.toInt(long.shiftRight(mixed, long.of(64 - tableBits - entryBits))),
        int.of(-1 << entryBits),
      );
      return [
        entry.set(hash),
        when(
          bits.map((key, i) => long.equals(key, long.load(entry, at(i + 1)))).reduce((a, b) => int.and(a, b)),
          returning(float.load(entry, at(0))),
        ),
        keys.map((key, i) => float.store(entry, args[key], at(i + 1))),
        result.set(compute(args.x, args.y)),
        float.store(entry, result, at(0)),
        result,
      ];
    },
    'float',
  );
}

/** The minimax coefficients of x·(eˣ + 1)/(eˣ − 1) − 2 in x², as published with fdlibm, from the highest power down. */
const remez = [
  4.1381367970572385e-8, -1.6533902205465252e-6, 6.613756321437934e-5, -2.7777777777015593e-3, 1.6666666666666602e-1,
];

/**
 * Most exponentials are of growth rates, which need no reduction of their range. This is the rational form that
 * `Math.exp` uses for them, so it gives the same bits without the call. It returns only if x is such a rate.
 */
function nearZeroExp(x: Local, c: Local): Code {
  const { add, subtract, multiply, divide, below, abs, of } = float;
  const polynomial = remez.map(of).reduce((sum, coefficient) => add(coefficient, multiply(c, sum)));
  return when(
    int.and(below(abs(x), of(0.34)), below(of(1e-8), abs(x))),
    c.set(multiply(x, x)),
    c.set(subtract(x, multiply(c, polynomial))),
    returning(subtract(of(1), subtract(divide(multiply(x, c), subtract(c, of(2))), x))),
  );
}

/** The busiest functions are routines of their own, which the engine optimises at once and for all models. */
function compileFrequent(): Map<string, Apply> {
  const imports = [Math.log, Math.exp, Math.pow].map((apply) => ({ arity: apply.length, apply }));
  const [zero, one] = [float.of(0), float.of(1)];
  const routines = [
    remembered('LOG', 0, ['x'], (x) => call(0, choose(float.equals(x, zero), float.of(NaN), x))),
    routine(
      'EXP',
      { x: 'float' },
      ({ x }, local) => [nearZeroExp(x, local('float')), x.set(call(1, x)), unlessOverflow(x)],
      'float',
    ),
    remembered('**', 1, ['x', 'y'], (x, y) => [x.set(call(2, x, y)), unlessOverflow(x)]),
    routine(
      'blend',
      { free: 'float', share: 'float', fixed: 'float' },
      ({ free, share, fixed }) =>
        choose(
          float.equals(share, one),
          fixed,
          float.add(float.multiply(free, float.subtract(one, share)), float.multiply(fixed, share)),
        ),
      'float',
    ),
  ];
  const memory = newMemory();
  memory.grow(2);
  // An empty entry says that NaN gives NaN.
  new Float64Array(memory.buffer).fill(NaN);
  return new Map(Object.entries(compileModule<Record<string, Apply>>(routines, imports).link(memory)));
}

let frequent: Map<string, Apply> | undefined;

/** What compiled code calls for a function of the language, for `**`, or to `blend` in a fix value. */
export function importedFunction(name: string): Apply {
  const apply = (frequent ??= compileFrequent()).get(name) ?? valueFunctions.get(name)?.apply;
  if (!apply) throw new Error(`${name} must be expanded before it is compiled.`);
  return apply;
}
