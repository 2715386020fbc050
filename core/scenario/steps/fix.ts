import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { withColumns, type Frame } from '../../data/frame';
import { selectVariables } from '../../model/select';
import { valuesOn } from '../datatypes';
import { spanOf } from '../periods';
import { modelOf, type Setup } from '../setup';
import type { FixStep, UnfixStep } from './schema';

function fixableIn(setup: Setup, pattern: string): string[] {
  const matched = selectVariables(setup.document, pattern);
  const { fixable } = modelOf(setup);
  const names = matched.filter((name) => fixable.has(name));
  if (names.length > 0) return names;
  throw new Refusal(
    `${listInWords(matched, 5)} cannot be fixed or unfixed. Only an equation with the flag STOC or FIXABLE can; ` +
      'an exogenous variable is set by an update.',
    { variable: matched[0] },
  );
}

/** Fixing holds a variable at its values as the frame stands. Unfixing hands it back to its equation. */
export function applyFix(setup: Setup, frame: Frame, step: FixStep | UnfixStep): Frame {
  const { start, end } = spanOf(step, frame.timeline, setup.window);
  const column = (name: string): Float64Array => valuesOn(frame.timeline, frame, name).slice();
  const changed = new Map<string, Float64Array>();
  for (const name of fixableIn(setup, 'fix' in step ? step.fix : step.unfix)) {
    changed.set(`${name}_D`, column(`${name}_D`).fill('fix' in step ? 1 : 0, start, end + 1));
    if ('unfix' in step) continue;
    const held = column(`${name}_X`);
    held.set(column(name).subarray(start, end + 1), start);
    changed.set(`${name}_X`, held);
  }
  return withColumns(frame, changed);
}
