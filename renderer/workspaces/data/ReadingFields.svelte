<script lang="ts">
  import type { ReadOptions } from '../../../core/data/reference';
  import type { Findings } from '../../../core/features/data/preview';
  import NumberField from '../../controls/NumberField.svelte';
  import { optionsOf, type Option } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';

  interface Props {
    options: ReadOptions;
    findings: Findings;
    /** For a choice that gives other columns. */
    onlayout(options: ReadOptions): void;
  }

  let { options = $bindable(), findings, onlayout }: Props = $props();
  const { used, hasCells, sheets = [], problem } = $derived(findings);
  const field = $derived(problem?.culprit.field);
  const isText = $derived(used.encoding !== undefined || field === 'encoding');

  const separators = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar', ' ': 'Spaces' };
  const encodings = {
    'utf-8': 'UTF-8',
    'utf-16le': 'UTF-16',
    'windows-1252': 'Western (1252)',
    'windows-1250': 'Central European (1250)',
    'windows-1257': 'Baltic (1257)',
    'windows-1254': 'Turkish (1254)',
    'windows-1251': 'Cyrillic (1251)',
    'windows-1253': 'Greek (1253)',
    'windows-1255': 'Hebrew (1255)',
    'windows-1256': 'Arabic (1256)',
    'iso-8859-2': 'Latin 2',
    macintosh: 'Mac Roman',
    cp850: 'MS-DOS (850)',
    gbk: 'Simplified Chinese',
    big5: 'Traditional Chinese',
    shift_jis: 'Japanese',
    'euc-kr': 'Korean',
  };

  const marks: Option<ReadOptions['decimal']>[] = [
    { value: '.', label: 'Point: 1,234.5' },
    { value: ',', label: 'Comma: 1.234,5' },
  ];
  const orders: Option<ReadOptions['dateOrder']>[] = [
    { value: 'dmy', label: 'Day first: 31/12/2020' },
    { value: 'mdy', label: 'Month first: 12/31/2020' },
  ];

  /** What was detected shows as chosen, even where it is none of the usual choices. */
  function choices(labels: Record<string, string>, detected: string | undefined): Option<string | undefined>[] {
    const known = Object.entries(labels).map(([value, label]) => ({ value, label }));
    return detected === undefined || detected in labels ? known : [...known, { value: detected, label: detected }];
  }

  const errorFor = (name: string): string | undefined => (field === name ? 'Choose one.' : undefined);
</script>

{#if sheets.length > 1}
  <SelectField
    label={hasCells && !isText ? 'Sheet' : 'Table'}
    options={optionsOf(sheets)}
    bind:value={() => options.sheet ?? used.sheet, (sheet) => onlayout({ sheet })}
  />
{/if}
{#if isText}
  <div class="pair">
    <SelectField
      label="Encoding"
      options={choices(encodings, used.encoding)}
      error={errorFor('encoding')}
      bind:value={() => options.encoding ?? used.encoding, (encoding) => onlayout({ ...options, encoding })}
    />
    <SelectField
      label="Separator"
      options={choices(separators, used.separator)}
      bind:value={() => options.separator ?? used.separator, (separator) => onlayout({ ...options, separator })}
    />
  </div>
{/if}
{#if hasCells || field === 'decimal' || options.decimal}
  <div class="pair">
    {#if hasCells}
      <NumberField
        label="Header row"
        hint="0 if there is none"
        whole
        min={0}
        placeholder={String(used.headerRow ?? 'Detect')}
        bind:value={() => options.headerRow, (headerRow) => onlayout({ ...options, headerRow })}
      />
    {/if}
    <SelectField
      label="Decimal mark"
      options={marks}
      error={errorFor('decimal')}
      bind:value={() => options.decimal ?? used.decimal, (next) => (options.decimal = next)}
    />
  </div>
{/if}
{#if used.dateOrder || options.dateOrder || field === 'dateOrder'}
  <SelectField
    label="Order of dates"
    options={orders}
    error={errorFor('dateOrder')}
    bind:value={() => options.dateOrder ?? used.dateOrder, (next) => (options.dateOrder = next)}
  />
{/if}
