<script lang="ts">
  import Button from '../../controls/Button.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import { api } from '../../engine/api';
  import type { Closable } from '../../services/dialogs.svelte';
  import { upload } from '../../services/files';
  import { showItem } from '../../services/place.svelte';
  import { chooseDataFiles } from '../data/importing';
  import CountrySelect from './CountrySelect.svelte';

  const { close }: Closable = $props();
  let country = $state('AT');

  function open(id: number): void {
    close();
    showItem(id);
  }

  async function fromFile(): Promise<void> {
    const [file] = await chooseDataFiles();
    if (file) open(await api.downloads.importDictionary({ file: await upload(file) }));
  }
</script>

<Dialog
  title="Download from Eurostat and EDGAR"
  size="small"
  {close}
  onsubmit={async () => open(await api.downloads.createDictionary({ country }))}
  action="Create"
>
  <p>
    You choose what to download in a dictionary, which says where each variable comes from. Start from the built-in one,
    with national accounts, prices and emissions, or load your own. Nothing is downloaded until you ask.
  </p>
  <CountrySelect bind:value={country} />
  {#snippet footer()}
    <Button onclick={fromFile}>Load a dictionary…</Button>
    <span class="grow"></span>
  {/snippet}
</Dialog>
