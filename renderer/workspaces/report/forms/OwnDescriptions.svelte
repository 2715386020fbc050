<script lang="ts">
  import RemoveButton from '../../../controls/RemoveButton.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';

  let { descriptions = $bindable(), model }: { descriptions?: Record<string, string>; model: number } = $props();

  const entries = $derived(Object.entries(descriptions ?? {}));

  function describe(name: string, text: string | undefined): void {
    descriptions = Object.fromEntries([...entries, [name, text ?? '']]);
  }

  function forget(name: string): void {
    descriptions = Object.fromEntries(entries.filter(([other]) => other !== name));
  }
</script>

{#each entries as [name, text] (name)}
  <div class="row">
    <div class="grow"><TextField label={name} bind:value={() => text, (next) => describe(name, next)} /></div>
    <RemoveButton label="Use the model’s description of {name}" onclick={() => forget(name)} />
  </div>
{/each}
<VariablePicker
  {model}
  label="Describe a variable in your own words"
  value=""
  onchange={(name) => name && describe(name, name)}
/>

<style>
  .row {
    align-items: end;
  }
</style>
