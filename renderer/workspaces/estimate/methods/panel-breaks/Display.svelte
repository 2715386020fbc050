<script lang="ts">
  import type { PanelBreaksJob } from '../../../../../core/estimation/panel-breaks/job';
  import { isRegularExpression } from '../../../../../core/job/fields';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import TextField from '../../../../controls/TextField.svelte';

  let { display = $bindable(), logged }: { display: PanelBreaksJob['display']; logged?: boolean } = $props();

  /** A pattern that is half typed stays out of the job. */
  let pattern = $derived(display.hide ?? '');

  function hide(text = ''): void {
    pattern = text;
    if (isRegularExpression(text)) display.hide = text || undefined;
  }
</script>

<TextField label="Title" placeholder="Automatic" bind:value={display.title} />
{#if logged}<Checkbox label="Paths in levels, not logarithms" bind:checked={display.undoLog} />{/if}
<Checkbox label="Only units with a break" bind:checked={display.onlyUnitsWithBreaks} />
<Checkbox label="One axis for all" bind:checked={display.sharedAxis} />
<Checkbox label="Draw a line at zero" bind:checked={display.zeroLine} />
<NumberField label="Units to a page" whole min={1} bind:value={display.unitsPerPage} />
<TextField
  label="Hide breaks that match"
  placeholder="impulse|Sweden"
  hint="In the effects and counterfactuals. It is matched against names such as step:Sweden:2001."
  error={isRegularExpression(pattern) ? undefined : 'This is not a regular expression. Check its brackets.'}
  bind:value={() => pattern, hide}
/>
