<script lang="ts">
  import { keysInWords } from '../../../controls/command';
  import { openHelp } from '../../../help/open-help';

  const forms = [
    ['Y = C + I + G', 'Y has an equation; a name without one needs data'],
    ['Y(-1)   Y(+1)', 'Last period, and the next'],
    ['DLOG(C) = 0.6*DLOG(Y)', 'The left side may be transformed'],
    ['<STOC> C = …', 'Gets an add factor, and can be fixed'],
    ['RECODE(R > 0, R, 0)', 'The second value if the condition holds, else the third'],
    ['MOVAVG(P, 4)   PCT_GROWTH(P)', 'A moving average, and % growth'],
    ['LIST L = LAND : DK SE\nDO L\n  M_{LAND} = 0.3*Y_{LAND}\nENDDO', 'The same equation for each item of a list'],
    ['C = a + b*Y\n  @COEFFICIENTS a, b', 'Named coefficients, estimated on the model’s data'],
    ['# a remark', 'Ignored, to the end of the line'],
  ];
</script>

<h2>Writing equations</h2>
<dl>
  {#each forms as [code, meaning] (code)}
    <dt class="code">{code}</dt>
    <dd class="muted small">{meaning}</dd>
  {/each}
</dl>
<p class="muted small">Tab completes a name, {keysInWords('Mod+F')} finds, and {keysInWords('Mod+Enter')} applies.</p>
<button type="button" class="link" onclick={() => openHelp('equations')}>The whole language</button>

<style>
  dl,
  dd {
    margin: 0;
  }
  dt {
    white-space: pre-wrap;
  }
  dd + dt {
    margin-top: var(--space-2);
  }
</style>
