import type { Step } from './schema';

/** Whether a step's form still waits for a variable to be chosen. */
export function isBlank(step: Step): boolean {
  if ('fix' in step) return step.fix.trim() === '';
  if ('unfix' in step) return step.unfix.trim() === '';
  if (!('seek' in step)) return false;
  const chosen = step.instruments.map((one) => (typeof one === 'string' ? one : Object.keys(one).join('')));
  return [...Object.keys(step.seek), ...chosen].includes('');
}

/** In the window a blank step does nothing, so that the other steps can be seen at work meanwhile. */
export const idleIfBlank = (step: Step): Step => (isBlank(step) ? { calculate: '' } : step);
