<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import CircleHelp from '@lucide/svelte/icons/circle-help';
  import Plus from '@lucide/svelte/icons/plus';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Search from '@lucide/svelte/icons/search';
  import SunMoon from '@lucide/svelte/icons/sun-moon';
  import Table from '@lucide/svelte/icons/table-2';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { SvelteSet } from 'svelte/reactivity';
  import Button from '../../controls/Button.svelte';
  import { keysInWords } from '../../controls/command';
  import Menu from '../../controls/Menu.svelte';
  import Splitter from '../../controls/Splitter.svelte';
  import { app } from '../../engine/state.svelte';
  import { openHelp } from '../../help/open-help';
  import { here, showPage } from '../../services/place.svelte';
  import { openBin, openPalette, projectCommands, viewCommands } from '../commands';
  import { updateEverything } from '../item-actions';
  import { creatorsIn, groups, pageOf, workspaceOf } from '../workspaces';
  import Folders from './Folders.svelte';

  const folded = new SvelteSet<string>();
  let width = $state(window.innerWidth < 1500 ? 224 : 264);
  const behind = $derived(app.items.some((item) => item.state === 'outOfDate' && !item.archived));
</script>

<nav aria-label="Project" data-region tabindex="-1" style:width="{width}px">
  <div class="project row">
    <Menu commands={projectCommands} label="Project menu: {app.project?.name}" class="quiet project-name">
      <span class="ellipsis">{app.project?.name}</span>
      <ChevronDown size={14} />
    </Menu>
    <Button variant="quiet" icon={Search} label="Search and commands ({keysInWords('Mod+K')})" onclick={openPalette} />
  </div>

  <div class="groups">
    {#each groups as group (group)}
      {@const items = app.items.filter((item) => (workspaceOf(item.type)?.group ?? 'Results') === group)}
      {@const open = !folded.has(group)}
      {@const hasPage = pageOf(group) !== undefined}
      {#if items.length > 0 || group !== 'Results'}
        <section>
          <div class="row heading">
            <button
              class={['fold plain-button', { grow: !hasPage }]}
              aria-label={hasPage ? `List of ${group.toLowerCase()}` : undefined}
              aria-expanded={open}
              onclick={() => folded.delete(group) || folded.add(group)}
            >
              {#if open && items.length > 0}<ChevronDown size={12} />{:else}<ChevronRight size={12} />{/if}
              {#if !hasPage}{group}{/if}
            </button>
            {#if hasPage}
              <button
                class="fold plain-button page grow"
                title="Show them all in a table"
                aria-current={here.place.page === group && 'page'}
                onclick={() => showPage(group)}
              >
                {group}
                <Table size={12} />
              </button>
            {/if}
            {#if group !== 'Results'}
              <Menu commands={() => creatorsIn(group)} icon={Plus} label="Add to {group}" class="quiet" />
            {/if}
          </div>
          {#if open && items.length > 0}<Folders {group} {items} />{/if}
        </section>
      {/if}
    {/each}
  </div>

  {#if behind}
    <div class="update"><Button icon={RefreshCw} onclick={updateEverything}>Update everything</Button></div>
  {/if}
  <div class="foot row">
    <Button variant="quiet" icon={Trash} onclick={openBin}>Bin</Button>
    <span class="grow"></span>
    <Menu commands={viewCommands} icon={SunMoon} label="Appearance" class="quiet" />
    <Button variant="quiet" icon={CircleHelp} label="Manual (F1)" onclick={() => openHelp()} />
  </div>
  <Splitter bind:width edge="right" min={170} max={480} label="Width of the project’s contents" />
</nav>

<style>
  nav {
    position: relative;
    display: flex;
    flex-direction: column;
    border-right: 1px solid var(--border);
    outline-offset: -2px;
    background: var(--surface-side);
  }

  .project {
    justify-content: space-between;
    gap: 0;
    padding: 10px 6px var(--space-1);
  }

  .project :global(.button.project-name) {
    flex: 0 1 auto;
    min-width: 0;
    padding: 0 var(--space-2);
    color: var(--text);
    font-weight: 600;
  }

  .groups {
    flex: 1;
    padding: 0 6px var(--space-2);
    overflow-y: auto;
  }

  section {
    margin-top: 6px;
  }

  .heading {
    --control-height: 24px;
    gap: 0;
    padding-right: 2px;
  }

  .fold {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    height: 24px;
    padding: 0 var(--space-1);
    border-radius: var(--radius);
    color: var(--text-muted);
    font-size: var(--text-small);
    font-weight: 600;
  }

  .page {
    gap: 6px;
    margin-left: calc(-1 * var(--space-1));
  }

  .page:hover,
  .page[aria-current='page'] {
    background: var(--accent-soft);
    color: var(--accent);
  }

  .update {
    display: grid;
    padding: var(--space-2);
  }

  .foot {
    gap: 0;
    padding: var(--space-1) 6px;
  }
</style>
