<script lang="ts">
  import type { Option } from './options';
  import PickerButton from './PickerButton.svelte';
  import SearchList from './SearchList.svelte';

  /** One of many options, found by searching. Only screen readers get the label. */
  interface Props {
    label: string;
    options: readonly Option<string>[];
    value?: string;
    placeholder?: string;
    onpick(value: string): void;
  }

  const { label, options, value = '', placeholder = 'Choose…', onpick }: Props = $props();
  let open = $state(false);

  function pick(picked: string): void {
    open = false;
    onpick(picked);
  }
</script>

<PickerButton {label} text={options.find((option) => option.value === value)?.label ?? value} {placeholder} bind:open>
  <SearchList {label} {options} chosen={[value]} onpick={pick} />
</PickerButton>
