<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { Closable } from '../../services/dialogs.svelte';

  interface Props extends Closable<Record<string, string>> {
    language: string;
    untranslated: string[];
    glossary: Record<string, string>;
  }

  const { language, untranslated, glossary, close }: Props = $props();

  const entries = $state(
    untrack(() => [...new Map([...untranslated.map((text) => [text, ''] as const), ...Object.entries(glossary)])]),
  );
  const save = () => close(Object.fromEntries(entries.filter(([, own]) => own.trim())));
</script>

<Dialog title="Translations into {language}" {close} onsubmit={save} action="Save">
  <p class="muted">
    {entries.length > 0
      ? 'Give your descriptions, names and sentences in that language. They serve every report of this project. What you leave empty stays as it is.'
      : 'Everything in this report is translated.'}
  </p>
  {#each entries as entry (entry[0])}<TextField label={entry[0]} bind:value={entry[1]} />{/each}
</Dialog>
