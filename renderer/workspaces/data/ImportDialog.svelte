<script lang="ts">
  import { untrack } from 'svelte';
  import { chosenRolesSchema } from '../../../core/data/roles';
  import type { ImportSettings } from '../../../core/features/data/preview';
  import type { DataSpec } from '../../../core/features/data/spec';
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
  import type { Closable } from '../../services/dialogs.svelte';
  import ArrangementFields from './ArrangementFields.svelte';
  import FileRows from './FileRows.svelte';
  import { isImported, withoutEnding, type ImportAnswer, type ImportTask } from './importing';
  import ReadingFields from './ReadingFields.svelte';
  import RoleFields from './RoleFields.svelte';
  import SameColumns from './SameColumns.svelte';
  import TableGrid from './TableGrid.svelte';
  import TypeFields from './TypeFields.svelte';
  import { shapeInWords, sizeInWords, withControlNames } from './words';

  interface Props extends Closable<ImportAnswer> {
    upload: string;
    task: ImportTask;
    /** Its index among the files and sheets that are being imported. */
    index: number;
    count: number;
  }

  const { upload, task, index, count, close }: Props = $props();
  const { file, renews, sheet } = untrack(() => task);

  /** A newer file is read as the one before it was. */
  function settingsFor(id: number | undefined): ImportSettings {
    const earlier = app.item<DataSpec>(id);
    if (!earlier) return { options: { sheet }, roles: {} };
    return {
      options: structuredClone(earlier.spec.origin?.options ?? {}),
      roles: chosenRolesSchema.safeParse(earlier.view).data ?? {},
    };
  }

  let into = $state(renews);
  let settings = $state(settingsFor(renews));
  let typedName = $state<string>();
  let chosenTab = $state(renews ? 'What changes' : 'Table');

  const preview = live(() => ({ upload, settings, into }), api.data.preview);
  const findings = $derived(preview.value?.findings);
  const outline = $derived(preview.value?.outline);
  const changes = $derived(preview.value?.changes);
  const sheets = $derived(findings?.sheets ?? []);
  const shownSheet = $derived(findings?.used.sheet ?? '');
  const isNamed = $derived(sheets.length > 1 && !/^(?:sheet|tabelle|feuil|hoja|data)\s?\d*$/i.test(shownSheet));
  const suggestedName = $derived(withoutEnding(file.name) + (isNamed ? `, ${withoutEnding(shownSheet)}` : ''));
  const isCorrected = $derived(JSON.stringify(settings) !== JSON.stringify(settingsFor(undefined)));
  const isBeyondHelp = $derived(
    findings?.problem && findings.hasCells === undefined && !findings.problem.culprit.field && !isCorrected,
  );
  const ready = $derived(outline && !preview.pending && !preview.error);
  const tabs = $derived(
    [outline && 'Table', changes && 'What changes', findings?.top.length && 'File'].filter(
      (tab) => typeof tab === 'string',
    ),
  );
  const tab = $derived(tabs.includes(chosenTab) ? chosenTab : tabs[0]);
  const targets = $derived(
    app
      .itemsOf<DataSpec>('data')
      .filter(isImported)
      .map(({ id, name }) => ({ value: id, label: `A newer file for “${name}”` })),
  );

  function importAs(id: number | undefined): void {
    [into, settings, chosenTab] = [id, settingsFor(id), id ? 'What changes' : 'Table'];
  }

  /** What was chosen for the columns of one table says nothing of another's. */
  function readAgain(options: ImportSettings['options']): void {
    settings = { options: { ...options, types: undefined }, roles: {} };
  }

  async function finish(nextSheet?: string): Promise<void> {
    const name = typedName?.trim() || suggestedName;
    close({ id: await api.data.import({ upload, settings: $state.snapshot(settings), into, name }), nextSheet });
  }
</script>

<Dialog
  title="Import {file.name}{count > 1 ? ` (${index + 1} of ${count})` : ''}"
  size={isBeyondHelp ? 'medium' : 'full'}
  {close}
  onsubmit={() => finish()}
  disabled={!ready}
>
  <div class="sides">
    <div class="stack grow">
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
            <FileRows {findings} onheader={(line) => readAgain({ ...settings.options, headerRow: line })} />
          {/if}
        {/snippet}
      </LiveView>
    </div>

    <div class="settings stack" style:display={isBeyondHelp ? 'none' : undefined}>
      {#if targets.length > 0}
        <SelectField
          label="Import as"
          options={[{ value: undefined, label: 'A new data set' }, ...targets]}
          bind:value={() => into, importAs}
        />
      {/if}
      {#if into === undefined}<TextField
          label="Name"
          bind:value={() => typedName ?? suggestedName, (next) => (typedName = next)}
        />{/if}
      {#if findings}
        <ReadingFields {findings} bind:options={settings.options} onlayout={readAgain} />
        {#if into === undefined && findings.offer}
          <ArrangementFields
            offer={findings.offer}
            step={findings.arrangement}
            onchange={(step) => ([settings.arrangement, settings.roles] = [step, {}])}
          />
        {/if}
        {#if outline && findings.offer?.step.type !== 'turn'}
          <RoleFields {outline} onchange={(roles) => Object.assign(settings.roles, roles)} />
        {/if}
        <TypeFields
          columns={findings.columns}
          bind:types={settings.options.types}
          folded={findings.offer?.step.type === 'turn'}
        />
      {/if}
    </div>
  </div>

  {#snippet footer(submission)}
    {@const disabled = !ready || submission.busy}
    {#if isCorrected}<Button variant="quiet" onclick={() => (settings = settingsFor(undefined))}>
        Undo my corrections
      </Button>{/if}
    <span class="grow"></span>
    <Button onclick={() => close()}>{index + 1 < count ? 'Cancel the rest' : 'Cancel'}</Button>
    {#if index + 1 < count}<Button onclick={() => close({})}>Skip this one</Button>{/if}
    {#if sheets.length > 1 && into === undefined}
      {@const next = sheets[(sheets.indexOf(shownSheet) + 1) % sheets.length]}
      <Button {disabled} onclick={() => submission.run(() => finish(next))}>
        Import, then another {findings?.hasCells && !findings.used.encoding ? 'sheet' : 'table'}
      </Button>
    {/if}
    <Button variant="primary" type="submit" {disabled}>Import</Button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: flex;
    flex: 1;
    gap: var(--space-4);
    min-height: 0;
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
