<script lang="ts">
  import { listInWords } from '../../core/common/words';
  import Field, { type FieldProps } from './Field.svelte';
  import { withTick, type Option } from './options';
  import PickerButton from './PickerButton.svelte';
  import SearchList from './SearchList.svelte';

  interface Props extends FieldProps {
    options: readonly (string | Option<string>)[];
    /** In the order of picking; `undefined` while none is picked. */
    value: string[] | undefined;
    /** Says what holds while none is picked, such as "All units". */
    placeholder?: string;
  }

  let { value = $bindable(), options, placeholder = 'Choose…', ...field }: Props = $props();
  const chosen = $derived(value ?? []);
  const offered = $derived(options.map((one) => (typeof one === 'string' ? { value: one, label: one } : one)));
  const labels = $derived(new Map(offered.map((option) => [option.value, option.label])));
  // What was picked and is no longer on offer stays in the list, so that it can be unpicked.
  const listed = $derived([
    ...chosen.filter((one) => !labels.has(one)).map((one) => ({ value: one, label: one })),
    ...offered,
  ]);

  function toggle(picked: string): void {
    const next = withTick(chosen, picked, !chosen.includes(picked));
    value = next.length > 0 ? next : undefined;
  }
</script>

<Field {...field}>
  {#snippet children(control)}
    <PickerButton
      {control}
      label={field.label}
      text={listInWords(
        chosen.map((one) => labels.get(one) ?? one),
        3,
      )}
      {placeholder}
    >
      <SearchList label={field.label} options={listed} {chosen} multiple onpick={toggle} />
      <div class="row">
        <button type="button" class="link" onclick={() => (value = offered.map((option) => option.value))}>
          Pick all
        </button>
        <button type="button" class="link" onclick={() => (value = undefined)}>Clear</button>
      </div>
    </PickerButton>
  {/snippet}
</Field>
