import { valueFunctions } from '../../../expression/functions';
import { newMemory } from '../../../numeric/wasm/heap';
import { call, choose, float, routine, type Code, type Local } from '../../../numeric/wasm/instructions';
import { compileModule, type Import } from '../../../numeric/wasm/module';

type Apply = Import['apply'];

const unlessOverflow = (value: Local): Code => float.add(value, float.multiply(value, float.of(0)));

/** The busiest functions are routines of their own, which the engine optimises at once and for all models. */
function compileFrequent(): Map<string, Apply> {
  const imports = [Math.log, Math.exp, Math.pow].map((apply) => ({ arity: apply.length, apply }));
  const [zero, one] = [float.of(0), float.of(1)];
  const routines = [
    routine('LOG', { x: 'float' }, ({ x }) => call(0, choose(float.equals(x, zero), float.of(NaN), x)), 'float'),
    routine('EXP', { x: 'float' }, ({ x }) => [x.set(call(1, x)), unlessOverflow(x)], 'float'),
    routine('**', { x: 'float', y: 'float' }, ({ x, y }) => [x.set(call(2, x, y)), unlessOverflow(x)], 'float'),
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
  return new Map(Object.entries(compileModule<Record<string, Apply>>(routines, imports).link(newMemory())));
}

let frequent: Map<string, Apply> | undefined;

/** What compiled code calls for a function of the language, for `**`, or to `blend` in a fix value. */
export function importedFunction(name: string): Apply {
  const apply = (frequent ??= compileFrequent()).get(name) ?? valueFunctions.get(name)?.apply;
  if (!apply) throw new Error(`${name} must be expanded before it is compiled.`);
  return apply;
}
