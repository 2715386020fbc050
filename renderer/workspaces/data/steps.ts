import type { Outline } from '../../../core/data/outline';
import type { Closable } from '../../services/dialogs.svelte';
import type { DataItem } from './importing';
import type { Variables } from './variables';

/** What the dialog of each kind of step is given. */
export interface StepProps extends Closable {
  item: DataItem;
  outline: Outline;
  listed: Variables;
  /** The column that the user is on. */
  column?: string;
}
