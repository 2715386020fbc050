<script lang="ts">
  import { holdsAllWords } from '../../../core/common/search-text';
  import { databaseOf, isDownloadable, type DictionaryRow } from '../../../core/data/remote/dictionary';
  import { sourceNames, type Copy } from './copy';

  interface Props {
    rows: DictionaryRow[];
    search: string;
    faults: (string | undefined)[];
    copies: ReadonlyMap<string, Copy>;
    failures: ReadonlyMap<string, string>;
    /** The row that is being edited. */
    index: number;
    /** The names to download. */
    ticked: string[];
  }

  let { rows, search, faults, copies, failures, index = $bindable(), ticked = $bindable() }: Props = $props();
  const matches = $derived(holdsAllWords(search));
  const shown = $derived([...rows.entries()].filter(([, row]) => matches(Object.values(row).join(' '))));
  const tickable = $derived(shown.filter(([, row]) => isDownloadable(row)).map(([, row]) => row.model_varname));

  function tick(names: string[], on: boolean): void {
    ticked = [...ticked.filter((name) => !names.includes(name)), ...(on ? names : [])];
  }
</script>

<div>
  <table>
    <thead>
      <tr>
        <th class="tick">
          <input
            type="checkbox"
            aria-label="Download all that are listed"
            bind:checked={
              () => tickable.length > 0 && tickable.every((name) => ticked.includes(name)), (on) => tick(tickable, on)
            }
          />
        </th>
        <th class="name">Name</th>
        <th>Description</th>
        <th class="source">Source</th>
        <th class="kept">Downloaded</th>
      </tr>
    </thead>
    <tbody>
      {#each shown as [at, row] (at)}
        {@const name = row.model_varname}
        {@const copy = copies.get(name)}
        <tr class={{ chosen: at === index }} onclick={() => (index = at)}>
          <td>
            {#if isDownloadable(row)}
              <input
                type="checkbox"
                aria-label="Download {name}"
                bind:checked={() => ticked.includes(name), (on) => tick([name], on)}
              />
            {/if}
          </td>
          <td class="ellipsis">
            <button class="link ellipsis" aria-current={at === index} title={name}>{name || 'Unnamed'}</button>
          </td>
          <td class="ellipsis" title={row.full_name}>{row.full_name}</td>
          <td class="ellipsis muted">{sourceNames.get(databaseOf(row)) ?? row.database}</td>
          <td class="ellipsis">
            {#if faults[at]}
              <span class="badge bad" title={faults[at]}>Bad name</span>
            {:else if failures.has(name)}
              <span class="badge bad" title={failures.get(name)}>Failed</span>
            {:else if copy}
              {copy.periods[0]}–{copy.periods.at(-1)}
            {/if}
          </td>
        </tr>
      {:else}
        <tr><td colspan="5" class="muted">No variable matches. Change the search, or add one.</td></tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    flex: 1;
    overflow-y: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }

  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
  }

  th,
  td {
    height: var(--control-height);
    padding: 0 var(--space-2);
    border-bottom: 1px solid var(--border);
    text-align: left;
  }

  th {
    position: sticky;
    top: 0;
    background: var(--surface-side);
    font-weight: 550;
  }

  input,
  button {
    display: block;
    max-width: 100%;
  }

  tbody tr:hover {
    background: var(--surface-side);
  }

  tbody tr.chosen {
    background: var(--accent-soft);
  }

  .tick {
    width: 30px;
  }

  .name {
    width: 24%;
  }

  .source {
    width: 116px;
  }

  .kept {
    width: 130px;
  }
</style>
