<script lang="ts">
  import { untrack } from 'svelte';
  import { typedNumber } from '../../core/data/spelling/typed';
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps {
    /** It changes only to a number that is allowed. */
    value: number | undefined;
    min?: number;
    max?: number;
    whole?: boolean;
    /** With one, the field may be left empty, which gives `undefined`. Say in it what then holds. */
    placeholder?: string;
    /** What the arrow keys add. */
    step?: number;
  }

  let {
    value = $bindable(),
    min = -Infinity,
    max = Infinity,
    whole,
    placeholder,
    step = 1,
    error,
    ...field
  }: Props = $props();
  let text = $state('');

  function faultIn(typed: string): string | undefined {
    if (typed.trim() === '' && placeholder !== undefined) return undefined;
    const number = typedNumber(typed);
    if (number === undefined) return 'Type a number, such as 1234.5.';
    if (whole && !Number.isInteger(number)) return 'Type a whole number.';
    if (number < min) return `Type ${min} or more.`;
    return number > max ? `Type ${max} or less.` : undefined;
  }

  const show = (): string => (text = value === undefined ? '' : String(value));

  $effect.pre(() => {
    if (value !== untrack(() => typedNumber(text))) show();
  });

  function take(typed: string): void {
    text = typed;
    if (!faultIn(typed)) value = typedNumber(typed);
  }

  function onkeydown(event: KeyboardEvent): void {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    take(String(Math.min(max, Math.max(min, Number(((value ?? 0) + direction * step).toPrecision(12))))));
  }
</script>

<Field {...field} error={(/^[+-]?$/.test(text) ? undefined : faultIn(text)) ?? error}>
  {#snippet children(control)}
    <input
      {...control}
      {placeholder}
      inputmode="decimal"
      autocomplete="off"
      bind:value={() => text, take}
      onblur={show}
      {onkeydown}
    />
  {/snippet}
</Field>
