<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Snippet } from 'svelte';
  import { firstFree } from '../../../core/common/first-free';
  import Button from '../../controls/Button.svelte';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import { attempt } from '../../services/messages.svelte';

  type Pair = [name: string, text: string];

  /** A list of named texts. A field is saved when the user leaves it. */
  interface Props {
    pairs: Pair[];
    /** What one is called, and what its text is. */
    noun: string;
    textLabel: string;
    /** The name of the next new one. */
    fresh: string;
    save(pairs: Pair[]): Promise<unknown>;
    /** Stands after a row's text, and may set it. */
    beside?: Snippet<[number, (text: string) => void]>;
  }

  const { pairs, noun, textLabel, fresh, save, beside }: Props = $props();
  /** Runs ahead of the stored list, so that a second change builds on the first. */
  let rows = $derived(pairs);

  async function change(next: Pair[]): Promise<void> {
    rows = next;
    if ((await attempt(() => save(next))) === undefined) rows = pairs;
  }

  const freeName = () =>
    firstFree(
      fresh,
      (n) => `${fresh}${n}`,
      (name) => rows.some(([taken]) => taken === name),
    );
</script>

{#each rows as [name, text], i (i)}
  <div class="row">
    <input
      class="name"
      aria-label="Name of {noun} {i + 1}"
      title={name}
      value={name}
      onchange={(event) => change(rows.with(i, [event.currentTarget.value.trim() || name, text]))}
    />
    <input
      class="grow code"
      aria-label="{textLabel} of {name}"
      placeholder={textLabel}
      spellcheck="false"
      value={text}
      onchange={(event) => change(rows.with(i, [name, event.currentTarget.value]))}
    />
    {@render beside?.(i, (next) => change(rows.with(i, [name, next])))}
    <RemoveButton label="Delete the {noun} {name}" onclick={() => change(rows.toSpliced(i, 1))} />
  </div>
{/each}
<div class="row"><Button icon={Plus} onclick={() => change([...rows, [freeName(), '']])}>Add a {noun}</Button></div>

<style>
  .name {
    flex: none;
    width: min(34%, 340px);
  }
  input {
    text-overflow: ellipsis;
  }
</style>
