import type { ColumnOutline } from '../../../core/estimation/outline';
import type { Option } from '../../controls/options';
import { app } from '../../engine/state.svelte';

/** Columns by description or by name, as the user prefers. The other is searched too. */
export function columnOptions(columns: readonly Pick<ColumnOutline, 'name' | 'description'>[]): Option<string>[] {
  return columns.map(({ name, description }) =>
    description && app.preferences.labels === 'descriptions'
      ? { value: name, label: description, hint: name }
      : { value: name, label: name, hint: description },
  );
}
