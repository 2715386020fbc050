import type { Outline } from '../../../core/data/outline';
import type { Step } from '../../../core/data/steps/step';
import type { Structure } from '../../../core/data/structure';
import type { Closable } from '../../shell/dialogs.svelte';
import type { DataItem } from './importing';

/** What the dialog of each kind of step is given. */
export interface StepProps extends Closable {
  item: DataItem;
  outline: Outline;
  /** The column that the user is on. */
  column?: string;
}

export function spreadStep({ unit, time = '', series = '', values = '' }: Structure): Step {
  return { type: 'spread', keys: unit ? [unit, time] : [time], series, values };
}
