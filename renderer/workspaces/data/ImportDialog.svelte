<script lang="ts">
  import { untrack } from 'svelte';
  import type { ImportSettings } from '../../../core/data/preview';
  import { withoutEnding } from '../../../core/data/read/endings';
  import type { DataSpec } from '../../../core/engine/features/data/spec';
  import BlockList from '../../blocks/BlockList.svelte';
  import Button from '../../controls/Button.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import Notice from '../../controls/Notice.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import Tabs from '../../controls/Tabs.svelte';
  import TextField from '../../controls/TextField.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import type { Closable } from '../../shell/dialogs.svelte';
  import { attempt } from '../../shell/messages.svelte';
  import ArrangementFields from './ArrangementFields.svelte';
  import FileRows from './FileRows.svelte';
  import { isImported } from './importing';
  import ReadingFields from './ReadingFields.svelte';
  import RoleFields from './RoleFields.svelte';
  import SameColumns from './SameColumns.svelte';
  import TableGrid from './TableGrid.svelte';
  import TypeFields from './TypeFields.svelte';
  import { shapeInWords, sizeInWords, withControlNames } from './words';

  interface Props extends Closable<number> {
    upload: string;
    fileName: string;
    /** The data set that the file probably renews. */
    renews?: number;
  }

  const { upload, fileName, renews, close }: Props = $props();

  /** A newer file is read as the one before it was. */
  function settingsFor(id: number | undefined): ImportSettings {
    const earlier = app.item<DataSpec>(id);
    const { time, unit } = (earlier?.view ?? {}) as ImportSettings['roles'];
    return { options: structuredClone(earlier?.spec.origin?.options ?? {}), roles: { time, unit } };
  }

  let into = $state(untrack(() => renews));
  let settings = $state(untrack(() => settingsFor(renews)));
  let name = $state(untrack(() => withoutEnding(fileName)));
  let chosenTab = $state(untrack(() => (renews ? 'What changes' : 'Table')));
  let importing = $state(false);

  const preview = live(() => ({ upload, settings, into }), api.data.preview);
  const { findings, outline, changes } = $derived(preview.value ?? {}) as Partial<NonNullable<typeof preview.value>>;
  const tabs = $derived(
    [outline && 'Table', changes && 'What changes', findings?.top.length && 'File'].filter(
      (tab) => typeof tab === 'string',
    ),
  );
  const tab = $derived(tabs.includes(chosenTab) ? chosenTab : tabs[0]);
  const targets = $derived(
    app
      .itemsOf('data')
      .filter(isImported)
      .map(({ id, name }) => ({ value: id, label: `A newer file for “${name}”` })),
  );
  const isCorrected = $derived(JSON.stringify(settings) !== JSON.stringify(settingsFor(undefined)));

  function importAs(id: number | undefined): void {
    [into, settings, chosenTab] = [id, settingsFor(id), id ? 'What changes' : 'Table'];
  }

  async function finish(): Promise<void> {
    if (!outline || importing) return;
    importing = true;
    const id = await attempt(() => api.data.import({ upload, settings: $state.snapshot(settings), into, name }));
    importing = false;
    if (id !== undefined) close(id);
  }
</script>

<Dialog title="Import {fileName}" size="full" {close} onsubmit={finish}>
  <div class="sides">
    <div class="preview stack">
      <LiveView of={preview} fill>
        {#snippet children({ findings })}
          {#if findings.problem}<Notice tone="bad">{withControlNames(findings.problem.message)}</Notice>{/if}
          {#if outline?.warnings.length}<div class="warnings">
              <Warnings warnings={outline.warnings.map(withControlNames)} />
            </div>{/if}
          {#if outline && into === undefined}
            <SameColumns names={outline.columns.map(({ name }) => name)} onrenew={importAs} />
          {/if}
          <div class="row">
            {#if tabs.length > 1}<Tabs
                label="Previews"
                {tabs}
                bind:value={() => tab, (next) => (chosenTab = next)}
              />{/if}
            <span class="grow"></span>
            {#if outline}<span class="muted ellipsis">
                {shapeInWords(outline.structure)}: {sizeInWords(outline)}
              </span>{/if}
          </div>
          {#if tab === 'Table' && outline}
            <TableGrid label="Preview" {outline} load={(range) => api.data.cells({ of: upload, ...range })} />
          {:else if tab === 'What changes' && changes}
            <div class="changes"><BlockList blocks={changes} bare /></div>
          {:else if tab === 'File'}
            <FileRows
              {findings}
              onheader={(line) => ((settings.options.headerRow = line), (settings.options.types = undefined))}
            />
          {/if}
        {/snippet}
      </LiveView>
    </div>

    <div class="settings stack">
      {#if targets.length > 0}
        <SelectField
          label="Import as"
          options={[{ value: undefined, label: 'A new data set' }, ...targets]}
          bind:value={() => into, importAs}
        />
      {/if}
      {#if into === undefined}<TextField label="Name" bind:value={name} />{/if}
      {#if findings}
        <ReadingFields {findings} bind:options={settings.options} />
        {#if into === undefined}
          <ArrangementFields {findings} onchange={(step) => ([settings.arrangement, settings.roles] = [step, {}])} />
        {/if}
        {#if outline && findings.structure?.shape !== 'across'}
          <RoleFields {outline} onchange={(roles) => Object.assign(settings.roles, roles)} />
        {/if}
        <TypeFields columns={findings.columns} bind:types={settings.options.types} />
      {/if}
    </div>
  </div>

  {#snippet footer()}
    {#if isCorrected}<Button variant="quiet" onclick={() => (settings = settingsFor(undefined))}>
        Undo my corrections
      </Button>{/if}
    <span class="grow"></span>
    <Button onclick={() => close()}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!outline || preview.pending || importing}>Import</Button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: flex;
    flex: 1;
    gap: var(--space-4);
    min-height: 0;
  }

  .preview {
    flex: 1;
    min-width: 0;
  }

  .warnings {
    flex: none;
    max-height: 35%;
    overflow-y: auto;
  }

  .changes {
    flex: 1;
    overflow-y: auto;
  }

  .settings {
    width: 330px;
    padding: 0 2px 2px;
    overflow-y: auto;
  }
</style>
