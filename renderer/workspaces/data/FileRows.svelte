<script lang="ts">
  import type { Findings } from '../../../core/features/data/preview';
  import Button from '../../controls/Button.svelte';
  import { cellsFrom, countFrom, versionOf } from '../../controls/grid/grid';
  import Grid from '../../controls/grid/Grid.svelte';

  const { findings, onheader }: { findings: Findings; onheader(line: number): void } = $props();
  const { top, used, problem } = $derived(findings);
  let selection = $state({ row: 0, column: 0 });
  const line = $derived(top[selection.row]?.line ?? 1);
  const columns = $derived(
    countFrom(0, Math.max(...top.map(({ cells }) => cells.length))).map((j) => ({ label: String(j + 1), width: 130 })),
  );

  const load = cellsFrom((row, column) => {
    const { line, cells = [] } = top[row] ?? {};
    const tone =
      line === problem?.culprit.line
        ? 'bad'
        : line === used.headerRow
          ? 'marked'
          : line < (used.headerRow ?? 0)
            ? 'muted'
            : undefined;
    return { text: cells[column] ?? '', tone };
  });
</script>

<Grid
  label="The file’s first rows"
  rows={top.length}
  {columns}
  {load}
  version={versionOf(findings)}
  rowLabel={(row) => top[row].line}
  bind:selection
/>
<div class="row">
  <span class="grow muted small">The file’s first rows, as they are written.</span>
  <Button disabled={line === used.headerRow} onclick={() => onheader(line)}>Use row {line} as the header</Button>
</div>
