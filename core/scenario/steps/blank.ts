import { partsOfCalculation } from './calculation-time';
import type { Step } from './schema';
import { weightsOf } from './targets';

/** Whether a step's form still waits for a variable to be chosen. */
export function isBlank(step: Step): boolean {
  if ('update' in step) return step.update.trim() === '';
  if ('calculate' in step) return partsOfCalculation(step.calculate).equations.trim() === '';
  if ('fix' in step) return step.fix.trim() === '';
  if ('unfix' in step) return step.unfix.trim() === '';
  return Object.hasOwn(step.seek, '') || weightsOf(step).some((weights) => !weights[0]?.[0]);
}

/** In the window a blank step does nothing, so that the other steps can be seen at work meanwhile. */
export const idleIfBlank = (step: Step): Step => (isBlank(step) ? { calculate: '' } : step);
