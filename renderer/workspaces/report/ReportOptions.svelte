<script lang="ts">
  import { languages, languageSchema } from '../../../core/report/languages/languages';
  import type { ReportSpec } from '../../../core/report/parts';
  import Button from '../../controls/Button.svelte';
  import { optionsAfter } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import { api } from '../../engine/api';
  import { openDialog } from '../../services/dialogs.svelte';
  import { contextFor } from './forms/context.svelte';
  import TranslationsDialog from './TranslationsDialog.svelte';

  let { spec = $bindable(), id }: { spec: ReportSpec; id: number } = $props();

  const context = contextFor(() => spec.cast);
  const language = $derived(spec.language ?? 'en');
  const options = languageSchema.options.map((value) => ({ value, label: languages[value].name }));

  async function translate(): Promise<void> {
    const { untranslated = [] } = await api.reports.whole({ id });
    const glossary = await openDialog(TranslationsDialog, {
      language: languages[language].name,
      untranslated,
      glossary: spec.glossaries?.[language] ?? {},
    });
    if (glossary) spec.glossaries = { ...spec.glossaries, [language]: glossary };
  }
</script>

<div class="pair">
  <SelectField label="Language" {options} bind:value={() => language, (code) => (spec.language = code)} />
  {#if context.value}
    <SelectField
      label="Looks ahead to"
      options={optionsAfter('The last solved', context.value.periods)}
      bind:value={spec.horizon}
    />
  {/if}
</div>
{#if language !== 'en'}<Button onclick={translate}>Translations…</Button>{/if}
