import type { Outline } from '../../../core/data/outline';
import type { Closable } from '../../shell/dialogs.svelte';
import type { DataItem } from './importing';

/** What the dialog of each kind of step is given. */
export interface StepProps extends Closable {
  item: DataItem;
  outline: Outline;
  /** The column that the user is on. */
  column?: string;
}
