import { untrack } from 'svelte';
import type { ComparedItems } from '../../../core/features/comparisons/source';
import { displayFrom } from '../../../core/scenario/display';
import { api } from '../../engine/api';
import type { Scenario } from '../../engine/scenarios';
import { draftOf, specDraft } from '../../services/draft.svelte';
import { liveShown, type Compared } from '../comparison/answers.svelte';

/** A scenario or a forecast as it is being edited, and what its open tab shows of that. */
export function scenarioDraft(
  item: () => Scenario,
  pairing: () => Pick<ComparedItems, 'against' | 'scenarios'>,
  tab: () => string,
) {
  const { id } = untrack(item);
  const spec = specDraft(item);
  const display = draftOf(
    () => displayFrom(item().view.display),
    (display) => api.items.update({ id, view: { display } }),
  );
  const isUnsaved = $derived(!item().locked && JSON.stringify(spec.value.steps) !== JSON.stringify(item().spec.steps));
  const compared: Compared = $derived({
    ...pairing(),
    solveAnew: item().state === 'edited',
    unsaved: isUnsaved ? { scenario: id, steps: spec.value.steps } : undefined,
    display: display.value,
  });
  const shown = liveShown(() => compared, tab);
  return {
    spec,
    display,
    shown,
    get compared() {
      return compared;
    },
    get isKept() {
      return item().state === 'current' && !isUnsaved;
    },
    /** What the list of steps shows beside them. */
    get findings() {
      const fault = shown.error?.culprit.field === `scenario.${id}` ? shown.error : undefined;
      return { fault, warnings: shown.error ? [] : (shown.value?.solve.warnings ?? []) };
    },
  };
}
