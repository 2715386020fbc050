<script lang="ts">
  import type { Refusal } from '../../../../../core/common/refusal';
  import type { Specification } from '../../../../../core/model/coefficients/specification';
  import SelectField from '../../../../controls/SelectField.svelte';
  import TextField from '../../../../controls/TextField.svelte';
  import { errorAt } from '../../error-at';
  import { seriesCovariances } from '../covariances';

  type Declared = Pick<Specification, 'instruments' | 'restrictions' | 'covariance'>;

  const {
    declared,
    error,
    onchange,
  }: { declared: Declared; error?: Refusal; onchange(changes: Partial<Declared>): void } = $props();

  /** A comma within brackets parts a function's arguments, and not two entries. */
  function entriesOf(text: string): string[] {
    const entries = [''];
    let depth = 0;
    for (const sign of text) {
      depth += Number(sign === '(') - Number(sign === ')');
      if (sign === '\n' || (depth <= 0 && ',;'.includes(sign))) entries.push('');
      else entries[entries.length - 1] += sign;
    }
    return entries.map((entry) => entry.trim()).filter(Boolean);
  }
</script>

<TextField
  label="Instruments"
  placeholder="None"
  hint="For two-stage least squares, such as 1, G, Y(-1). List the exogenous terms too, and 1 for the constant."
  error={errorAt(error, 'instruments')}
  value={declared.instruments.join(', ')}
  onchange={(text) => onchange({ instruments: entriesOf(text) })}
/>
<TextField
  label="Restrictions"
  placeholder="None"
  hint="Such as b1 + b2 = 1, b3 = 0."
  error={errorAt(error, 'restrictions')}
  value={declared.restrictions.join(', ')}
  onchange={(text) => onchange({ restrictions: entriesOf(text) })}
/>
<SelectField
  label="Standard errors"
  options={seriesCovariances}
  bind:value={() => declared.covariance ?? 'ordinary', (covariance) => onchange({ covariance })}
/>
