<script lang="ts">
  import Button from '../../controls/Button.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import { api } from '../../engine/api';
  import type { Closable } from '../../shell/dialogs.svelte';
  import { chooseFiles, upload } from '../../shell/files';
  import { attempt } from '../../shell/messages.svelte';
  import { showItem } from '../../shell/place.svelte';
  import CountrySelect from './CountrySelect.svelte';

  const { close }: Closable = $props();
  let country = $state('AT');

  function open(id: number): void {
    close();
    showItem(id);
  }

  async function fromFile(): Promise<void> {
    const [file] = await chooseFiles({ accept: '.csv,.tsv,.txt,.xlsx,.xls,.ods,.rds,.rda' });
    if (file) open(await api.downloads.importDictionary({ file: await upload(file) }));
  }
</script>

<Dialog
  title="New dictionary"
  size="small"
  {close}
  onsubmit={() => attempt(async () => open(await api.downloads.createDictionary({ country })))}
>
  <div class="stack">
    <p>
      A dictionary says where each variable comes from. Start from the built-in one, with national accounts, prices and
      emissions, or load your own. Nothing is downloaded until you ask.
    </p>
    <CountrySelect bind:value={country} />
  </div>
  {#snippet footer()}
    <Button onclick={fromFile}>Load a file…</Button>
    <Button variant="primary" type="submit">Create</Button>
  {/snippet}
</Dialog>
