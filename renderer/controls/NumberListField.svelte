<script lang="ts">
  import { untrack } from 'svelte';
  import { typedNumber } from '../../core/data/spelling/typed';
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps {
    /** `undefined` while the field is empty. It changes only to a list of numbers. */
    value: number[] | undefined;
    /** Says what holds while the field is empty. */
    placeholder?: string;
  }

  let { value = $bindable(), placeholder, error, ...field }: Props = $props();
  let text = $state('');

  /** A comma parts two numbers only before a blank, since it may be a decimal comma. */
  const numbersIn = (typed: string): (number | undefined)[] =>
    typed
      .split(/,?\s+|;|,$/)
      .filter(Boolean)
      .map(typedNumber);
  const show = (): string => (text = value?.join('  ') ?? '');

  $effect.pre(() => {
    if ((value ?? []).join() !== untrack(() => numbersIn(text).join())) show();
  });

  function take(typed: string): void {
    text = typed;
    const numbers = numbersIn(typed);
    if (numbers.every((number) => number !== undefined)) value = numbers.length > 0 ? numbers : undefined;
  }
</script>

<Field {...field} error={numbersIn(text).includes(undefined) ? 'Type numbers with spaces between them.' : error}>
  {#snippet children(control)}
    <input {...control} {placeholder} autocomplete="off" bind:value={() => text, take} onblur={show} />
  {/snippet}
</Field>
