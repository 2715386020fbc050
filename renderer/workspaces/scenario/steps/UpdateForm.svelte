<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { unlessRefused } from '../../../../core/common/refusal';
  import type { UpdateStep } from '../../../../core/scenario/steps/update/apply';
  import { formatLine, parseUpdate, replaceLine, type UpdateLine } from '../../../../core/scenario/steps/update/lines';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import { catalogueOf } from '../../../variables/catalogue.svelte';
  import CodeEditor from '../../../variables/editor/CodeEditor.svelte';
  import type { FormProps } from './context';
  import LineForm from './LineForm.svelte';
  import ThroughField from './ThroughField.svelte';
  import ValueSlider from './ValueSlider.svelte';

  let { step = $bindable(), context, asText, error }: FormProps<UpdateStep> = $props();

  // The text is what is kept. The forms are read from it and write back to it, so the two cannot part.
  const lines = $derived(unlessRefused(() => parseUpdate(step.update)));
  let showsMore = $state(untrack(() => step.keepGrowth || step.scale !== 1));
  let unnamed = $state.raw<UpdateLine>();
  const blank = $derived(
    unnamed ?? { time: { start: context.forecastStart, end: '-1' }, names: [], operator: '=' as const, values: [0] },
  );
  const forms = $derived(lines?.length === 0 ? [blank] : (lines ?? []));

  const catalogue = catalogueOf(() => context.model);
  const entriesOf = (names: string[]) => (catalogue.value?.variables ?? []).filter(({ name }) => names.includes(name));
  const written = $derived(entriesOf(forms.flatMap(({ names }) => names)));
  const parts = $derived(step.shared ? entriesOf(written.flatMap((entry) => entry.parts ?? [])) : []);
  const behavioural = $derived([...written, ...parts].filter(({ role }) => role === 'behavioural'));

  /** A variable with an equation moves only through it, and a share is of the GDP in the variable's own units. */
  function followNames(names: string[]): void {
    const entries = entriesOf(names);
    step.shared = entries.some(({ parts }) => parts) || undefined;
    step.through =
      step.shared || entries.some(({ role }) => role === 'behavioural') ? (step.through ?? 'addFactor') : undefined;
    if (step.percentOf && entries.length === 1 && entries[0].of) step.percentOf = entries[0].of;
  }

  function write(place: number, line: UpdateLine | undefined): void {
    const named = line?.names.length ? line : undefined;
    const old = lines?.at(place);
    if (String(line?.names) !== String(old?.names))
      followNames(forms.flatMap((other, i) => (i === place ? line : other)?.names ?? []));
    unnamed = line && { ...line, names: [] };
    if (old) step.update = replaceLine(step.update, old.line, named);
    else if (named) step.update = [step.update.trimEnd(), formatLine(named)].filter(Boolean).join('\n');
  }

  /** Update lines can be pasted anywhere in the form. */
  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain').trim() ?? '';
    if (!/^(#.*\s+)*(<[-\d]|[A-Za-z_][\w ]* ([=+*%]|[=+][a-z]+) +[-+.\d])/.test(text)) return;
    event.preventDefault();
    step.update = [step.update.trimEnd(), text].filter(Boolean).join('\n');
  }
</script>

{#if asText || !lines}
  <CodeEditor
    model={context.model}
    label="Update lines"
    language="updates"
    placeholder="<{context.start} {context.end}> NAME + 1"
    value={step.update}
    onchange={(text) => (step.update = text)}
    {error}
  />
{/if}
{#each forms as line, place (place)}
  <div class="line divided tight-stack" role="group" aria-label="Line {place + 1}" onpaste={paste}>
    {#if forms.length > 1}
      <div class="remove">
        <Button variant="quiet" icon={X} label="Remove line {place + 1}" onclick={() => write(place, undefined)} />
      </div>
    {/if}
    <LineForm
      {line}
      {context}
      percentOf={step.percentOf}
      onPercentOf={forms.length === 1 ? (gdp) => (step.percentOf = gdp) : undefined}
      onchange={(changed) => write(place, changed)}
    />
    {#if line.keepGrowth !== undefined}
      <Checkbox
        label="This line keeps later growth"
        bind:checked={() => line.keepGrowth, (keepGrowth) => write(place, { ...line, keepGrowth })}
      />
    {/if}
  </div>
{/each}
<ThroughField bind:through={step.through} {behavioural} {parts} />
{#if lines?.length}
  <Disclosure title="More" bind:open={showsMore}>
    <Checkbox
      label="Keep later growth"
      hint="After the last period it grows as before, from its new level."
      bind:checked={step.keepGrowth}
    />
    <ValueSlider label="Scale" value={step.scale} operator="*" onchange={(scale) => (step.scale = scale)} />
    <p class="small muted">Every value of the step is first multiplied by the scale.</p>
    <Checkbox
      label="Create unknown variables"
      hint="Otherwise a misspelt name is refused."
      bind:checked={step.create}
    />
  </Disclosure>
{/if}

<style>
  .line {
    position: relative;
    gap: var(--space-2);
  }

  .remove {
    position: absolute;
    z-index: 1;
    right: -6px;
    margin-top: -8px;
  }
</style>
