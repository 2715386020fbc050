<script lang="ts">
  import { untrack } from 'svelte';
  import { counted } from '../../core/common/words';
  import Dialog from '../controls/Dialog.svelte';
  import TextField from '../controls/TextField.svelte';
  import { api } from '../engine/api';
  import { app, type Item } from '../engine/state.svelte';
  import type { Closable } from '../services/dialogs.svelte';

  const props: Closable & { items: Item[] } = $props();
  const { items, close } = untrack(() => props);
  const sharedTags = items[0].tags.filter((tag) => items.every(({ tags }) => tags.includes(tag)));
  const sharedFolder = items.every(({ folder }) => folder === items[0].folder) ? (items[0].folder ?? '') : undefined;

  let folder = $state(sharedFolder ?? '');
  let written = $state(sharedTags.join(', '));
  const tags = $derived(written.split(',').flatMap((tag) => tag.trim() || []));
  const folders = [...new Set(app.items.flatMap((item) => item.folder || []))];
  const otherTags = $derived([...new Set(app.items.flatMap((item) => item.tags))].filter((tag) => !tags.includes(tag)));

  async function save(): Promise<void> {
    await api.items.file({
      ids: items.map(({ id }) => id),
      ...(folder.trim() !== (sharedFolder ?? '') && { folder }),
      addTags: tags,
      removeTags: sharedTags.filter((tag) => !tags.includes(tag)),
    });
    close();
  }
</script>

{#snippet offers(names: string[], take: (name: string) => void)}
  {#if names.length > 0}
    <div class="row wrap">
      {#each names as name (name)}<button type="button" class="link small" onclick={() => take(name)}>
          {name}
        </button>{/each}
    </div>
  {/if}
{/snippet}

<Dialog
  title="Folder and tags of {items.length === 1 ? `“${items[0].name}”` : counted(items.length, 'item')}"
  size="small"
  {close}
  onsubmit={save}
  action="Save"
>
  <TextField
    label="Folder"
    placeholder={sharedFolder === undefined ? 'Each stays where it is' : 'None'}
    bind:value={folder}
    selected
  />
  {@render offers(
    folders.filter((name) => name !== folder),
    (name) => (folder = name),
  )}
  <TextField label="Tags" hint="Put commas between them." bind:value={written} />
  {@render offers(otherTags, (tag) => (written = [...tags, tag].join(', ')))}
</Dialog>
