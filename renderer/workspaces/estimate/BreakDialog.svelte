<script lang="ts">
  import Dialog from '../../controls/Dialog.svelte';
  import SearchList from '../../controls/SearchList.svelte';
  import type { Closable } from '../../services/dialogs.svelte';

  const { breaks, close }: Closable<string> & { breaks: { term: string; description: string }[] } = $props();
  const options = $derived(breaks.map(({ term, description }) => ({ value: term, label: description })));
</script>

<Dialog title="What if it had not happened?" size="small" {close}>
  <p class="muted">Choose a break. The model is solved again without it, and the difference is added up.</p>
  <SearchList label="Breaks" {options} chosen={[]} onpick={close} />
</Dialog>
