<script lang="ts">
  import { formatNumber } from '../../../../core/blocks/format';
  import { counted } from '../../../../core/common/words';
  import type { Move } from '../../../../core/scenario/steps/goals/goal';
  import { unusualMove } from '../../../../core/scenario/steps/goals/unusual';
  import { describerOf } from '../../../variables/describe';

  /** `moves` has the largest first. */
  const { model, moves }: { model: number; moves: Move[] } = $props();
  const describe = describerOf(() => model);
  const isUnusual = ({ sigmas = 0 }: Move): boolean => Math.abs(sigmas) > unusualMove;
  const unusual = $derived(moves.filter(isUnusual).length);
  /** The period in which they are largest when taken as one. */
  const together = $derived(
    Array.from(
      Map.groupBy(moves, ({ period }) => period),
      ([period, own]) => ({ period, size: Math.hypot(...own.map(({ sigmas = 0 }) => sigmas)), count: own.length }),
    ).sort((a, b) => b.size - a.size)[0],
  );
</script>

{#if moves.length > 0}
  <section class="tight-stack" aria-label="What the judgement moved">
    <h2>What the judgement moved</h2>
    {#if moves.some(({ sigmas }) => sigmas !== undefined)}
      <p class="small muted">
        As a multiple of the equation’s usual miss.
        {unusual > 0 ? `${counted(unusual, 'move is', 'moves are')} unusual` : 'No single move is unusual'} by that history.
        {#if together.count > 1}Together, those of {together.period} come to {formatNumber(together.size, {
            decimals: 1,
          })}×.{/if}
      </p>
    {/if}
    <ul class="plain-list">
      {#each moves.slice(0, 6) as move, place (place)}
        <li class="row">
          <span class="grow ellipsis" title={move.name}>{describe(move.name).replace(/^Add factor: /, '')}</span>
          {#if isUnusual(move)}<span class="badge bad">Unusual</span>{/if}
          <span class="muted figures">{move.period}</span>
          <span class="size figures">
            {move.sigmas === undefined
              ? formatNumber(move.amount, { signed: true })
              : `${formatNumber(move.sigmas, { decimals: 1, signed: true })}×`}
          </span>
        </li>
      {/each}
    </ul>
  </section>
{/if}

<style>
  section {
    flex: 2 1 240px;
    align-content: start;
    min-width: 0;
  }

  li {
    padding: 3px 0;
    border-top: 1px solid var(--border);
  }

  .size {
    min-width: 40px;
    text-align: right;
  }
</style>
