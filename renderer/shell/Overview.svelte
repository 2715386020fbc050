<script lang="ts">
  import Choice from '../controls/Choice.svelte';
  import { app } from '../engine/state.svelte';
  import DropHere from './DropHere.svelte';
  import { creatorsIn, groups } from './workspaces';

  const offers = $derived(
    groups
      .map((group) => ({ group, commands: creatorsIn(group).filter((command) => !command.disabled) }))
      .filter(({ commands }) => commands.length > 0),
  );
</script>

<div class="scroller" data-region tabindex="-1">
  <div class="overview">
    <header>
      <h1>{app.project?.name}</h1>
      <p class="muted">Every change is saved as you make it, in {app.project?.file}</p>
    </header>
    <DropHere />
    <div class="offers">
      {#each offers as { group, commands } (group)}
        <section style:--across={Math.min(3, commands.length)}>
          <h2>{group}</h2>
          <div class="choices">
            {#each commands as { label, hint, icon, run } (label)}<Choice {label} {hint} {icon} {run} />{/each}
          </div>
        </section>
      {/each}
    </div>
  </div>
</div>

<style>
  .scroller {
    overflow-y: auto;
    outline-offset: -2px;
  }

  .overview {
    display: grid;
    gap: var(--space-4);
    max-width: 980px;
    margin: 0 auto;
    padding: var(--space-5);
    overflow-wrap: anywhere;
  }

  .offers {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-4) var(--space-2);
  }

  section {
    display: grid;
    grid-template-rows: auto 1fr;
    grid-column: span var(--across);
  }

  .choices {
    display: grid;
    grid-template-columns: repeat(var(--across), minmax(0, 1fr));
    gap: var(--space-2);
    margin-top: var(--space-2);
  }
</style>
