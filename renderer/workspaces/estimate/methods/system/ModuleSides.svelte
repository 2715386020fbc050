<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import {
    regressorsOf,
    withKnownNamesQuoted,
    writtenName,
    writtenRegressors,
  } from '../../../../../core/estimation/system/draft';
  import type { WrittenModule } from '../../../../../core/estimation/system/job';
  import { moduleType } from '../../../../../core/estimation/system/module-type';
  import Popover from '../../../../controls/Popover.svelte';
  import SearchList from '../../../../controls/SearchList.svelte';
  import SearchPicker from '../../../../controls/SearchPicker.svelte';
  import { columnOptions } from '../../column-options';
  import type { Variable } from './parts';

  /** One side of a module: its variable, or its regressors or formula. */
  interface Props {
    side: 'left' | 'right';
    module: WrittenModule;
    /** Those of the data, and those that identities define. */
    variables: Variable[];
    invalid?: boolean;
    onchange(module: WrittenModule): void;
  }

  const { side, module, variables, invalid, onchange }: Props = $props();
  const { type, dependent, independent = '' } = $derived(module);
  const regressors = $derived(regressorsOf(module));
  const others = $derived(columnOptions(variables.filter(({ name }) => name !== dependent)));
  let picking = $state(false);

  function toggle(name: string): void {
    const before = [...(regressors ?? [])];
    const after = regressors?.has(name) ? before.filter(([other]) => other !== name) : [...before, [name, 0]];
    onchange({ ...module, independent: writtenRegressors(after as typeof before) });
  }

  function append(name: string): void {
    const joint = /(^|[-−+*/(])\s*$/.test(independent) ? ' ' : ' + ';
    onchange({ ...module, independent: `${independent.trimEnd()}${joint}${writtenName(name)}`.trim() });
    picking = false;
  }

  function takeFormula(formula: string): void {
    const known = variables.map(({ name }) => name);
    onchange({ ...module, independent: withKnownNamesQuoted(formula, known) });
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    takeFormula(event.currentTarget.value);
  }
</script>

{#if side === 'left' && type === moduleType.estimated}
  <SearchPicker
    label="Variable explained"
    options={variables.map(({ name, description }) => ({ value: name, label: name, hint: description }))}
    value={dependent}
    onpick={(name) => onchange({ ...module, dependent: name, description: undefined })}
  />
{:else if side === 'left'}
  <input
    aria-label="Name of the identity"
    placeholder="Name"
    value={dependent}
    title={dependent}
    onchange={(event) => onchange({ ...module, dependent: event.currentTarget.value.trim() })}
  />
{:else if regressors}
  <div class="chips row">
    {#each regressors as [name, lag] (name)}
      <span class="chip" title={variables.find((one) => one.name === name)?.description}>
        <span class="ellipsis">{name}{lag > 0 ? `(-${lag})` : ''}</span>
        <button
          type="button"
          class="plain-button muted"
          aria-label="Remove {name} from {dependent}"
          onclick={() => toggle(name)}
        >
          <X size={12} />
        </button>
      </span>
    {:else}
      <span class="muted small">Its own past</span>
    {/each}
    <Popover label="Regressors of {dependent}" icon={Plus} class="quiet" width={280}>
      <SearchList
        label="Regressors of {dependent}"
        options={others}
        chosen={[...regressors.keys()]}
        multiple
        onpick={toggle}
      />
    </Popover>
  </div>
{:else}
  <div class="formula row">
    <textarea
      aria-label="Formula of {dependent}"
      aria-invalid={invalid}
      placeholder="A + B - C(-1)"
      rows="1"
      spellcheck="false"
      value={independent}
      onchange={(event) => takeFormula(event.currentTarget.value)}
      {onkeydown}></textarea>
    <Popover label="Add a variable to {dependent}" icon={Plus} class="quiet" width={280} bind:open={picking}>
      <SearchList label="Variables" options={others} chosen={[]} onpick={append} />
    </Popover>
  </div>
{/if}

<style>
  input {
    width: 100%;
    text-overflow: ellipsis;
  }

  .chips {
    flex-wrap: wrap;
    gap: 3px;
    min-height: var(--control-height);
  }

  .chip {
    display: inline-flex;
    align-items: center;
    max-width: 100%;
    padding-left: 7px;
    border-radius: var(--radius);
    background: var(--accent-soft);
    font-size: var(--text-small);
  }

  .chip button {
    display: grid;
    place-items: center;
    width: 18px;
    height: 22px;
    padding: 0;
  }

  .formula {
    gap: 2px;
  }

  textarea {
    flex: 1;
    width: 0;
    padding: var(--space-1) 6px;
    font-size: var(--text-small);
    line-height: 18px;
    resize: none;
    field-sizing: content;
  }

  div > :global(.button.icon-only) {
    width: 22px;
    height: 22px;
  }
</style>
