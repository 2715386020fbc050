<script lang="ts">
  import { formatNumber } from '../../../../core/blocks/format';
  import { counted } from '../../../../core/common/words';
  import type { Choices } from '../../../../core/scenario/new-data/corrections';
  import type { NewSeries } from '../../../../core/scenario/new-data/preview';
  import type { NewCell } from '../../../../core/scenario/new-data/units';
  import { rangeInWords } from '../../../../core/scenario/periods';
  import Button from '../../../controls/Button.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';

  interface Props {
    series: NewSeries[];
    choices: Choices;
    model: number;
    /** Whether there is a forecast to hold new figures against. */
    isSolved: boolean;
  }

  let { series, choices = $bindable(), model, isSolved }: Props = $props();
  let showsAll = $state(false);
  /** A series that is as it was needs no look. */
  const shown = $derived(
    showsAll
      ? series
      : series
          .filter((one) => !one.name || one.doubt || choices[one.heading] || one.cells.length + one.outside.length > 0)
          .slice(0, 50),
  );

  const choose = (heading: string, choice: Choices[string]) =>
    (choices = { ...choices, [heading]: { ...choices[heading], ...choice } });
  const periodsOf = (cells: NewCell[]): string => rangeInWords(cells.map(({ period }) => period));
  const gapOf = ({ value, old }: NewCell): number => Math.abs(value / old - 1) || 0;

  function changeInWords({ value, old }: NewCell, isRelative = false): string {
    const share =
      isRelative && value / old > 0 && Number.isFinite(value / old)
        ? ` (${formatNumber(100 * (value / old - 1), { decimals: 1, signed: true })}%)`
        : '';
    return Number.isNaN(old) ? formatNumber(value) : `${formatNumber(old)} → ${formatNumber(value)}${share}`;
  }

  function remedies({ doubt }: NewSeries) {
    const factor = doubt?.factor;
    const label =
      doubt?.kind === 'base'
        ? 'Splice it onto the old series'
        : factor && factor > 1
          ? `Multiply by ${formatNumber(factor, { decimals: 0 })}`
          : `Divide by ${formatNumber(1 / (factor ?? 1), { decimals: 0 })}`;
    return [
      ...(factor ? [{ value: factor, label }] : []),
      { value: 1, label: 'Take it as it is' },
      { value: 0, label: 'Leave it out' },
    ];
  }
</script>

<table class="fixed-table" aria-label="The series in the data">
  <thead><tr><th>Series</th><th>{isSolved ? 'New, against the forecast' : 'New'}</th><th>Revised</th></tr></thead>
  {#each shown as one (one.heading)}
    {@const { heading, written, name, label, likely, doubt, cells, outside } = one}
    {@const added = cells.filter(({ isHistory }) => !isHistory)}
    {@const revised = cells.filter(({ isHistory }) => isHistory)}
    <tbody class={{ doubtful: doubt || (!name && likely && likely.name !== heading) }}>
      <tr>
        <th scope="row">
          {label ?? written}{#if label && label !== written}<span class="small muted"> {written}</span>{/if}
        </th>
        {#if name}
          <td class="figures">
            {#if added.length > 0}
              {periodsOf(added)}<span class="small muted">
                {added.length > 1 ? `${added[added.length - 1].period}: ` : ''}{changeInWords(
                  added[added.length - 1],
                  one.isRelative,
                )}
              </span>
            {:else}<span class="muted">None</span>{/if}
            {#if outside.length > 0}<span class="small muted">
                {rangeInWords(outside)}: outside the periods of the forecast
              </span>{/if}
          </td>
          <td class="figures">
            {#if revised.length > 0}
              {@const [largest] = revised.toSorted((a, b) => gapOf(b) - gapOf(a))}
              {periodsOf(revised)}<span class="small muted">
                {revised.length > 1 ? `Most in ${largest.period}: ` : ''}{changeInWords(largest, one.isRelative)}
              </span>
            {:else}<span class="muted">None</span>{/if}
          </td>
        {:else}
          <td colspan="2">
            <div class="row">
              <span class="grow">
                {likely?.name === heading ? 'It is left out.' : 'It matches no variable, so it is left out.'}
              </span>
              {#if likely}<Button onclick={() => choose(heading, { name: likely.name })}>
                  It is “{likely.label}”
                </Button>{/if}
              <div class="other">
                <VariablePicker
                  {model}
                  label="The variable that {written} is"
                  hideLabel
                  placeholder="Choose one…"
                  value=""
                  onchange={(name) => choose(heading, { name })}
                />
              </div>
            </div>
          </td>
        {/if}
      </tr>
      {#if doubt}
        <tr>
          <td></td>
          <td colspan="2">
            <div class="row">
              <span class="grow">{doubt.words}</span>
              <SelectField
                label="What to do with {label}"
                hideLabel
                options={remedies(one)}
                bind:value={() => one.factor, (factor) => choose(heading, factor ? { factor } : { name: '' })}
              />
            </div>
          </td>
        </tr>
      {/if}
    </tbody>
  {/each}
</table>
{#if series.length > shown.length}<Button variant="quiet" onclick={() => (showsAll = true)}>
    Show {counted(series.length - shown.length, 'more series', 'more series')}
  </Button>{/if}

<style>
  th,
  td {
    padding: var(--space-1) var(--space-2);
    text-align: left;
    vertical-align: top;
    overflow-wrap: anywhere;
  }

  thead th {
    color: var(--text-muted);
    font-weight: 400;
  }

  tbody {
    border-top: 1px solid var(--border);
  }

  tbody th {
    font-weight: 500;
  }

  .small {
    display: block;
    font-weight: 400;
  }

  .doubtful {
    background: var(--warning-soft);
  }

  .other {
    width: 130px;
  }
</style>
