<script lang="ts">
  import type { Card } from '../../core/model/views/card';
  import { roleInWords } from '../../core/model/views/catalogue';

  const { card }: { card: Card } = $props();
</script>

<span class="badge">{roleInWords[card.role]}</span>
{#if card.fixedIn}
  <span class="badge warning">Fixed in {card.fixedIn}</span>
{:else if card.fixable}
  <span class="badge">Can be fixed</span>
{/if}
