<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Part, ReportSpec } from '../../../core/report/parts';
  import type { Command } from '../../controls/command';
  import Menu from '../../controls/Menu.svelte';
  import { moveByKey } from '../../controls/reordering.svelte';
  import type { Arrangement } from './arrange.svelte';
  import PartForm from './forms/PartForm.svelte';
  import { kindOf, labelOf } from './parts';

  let { spec = $bindable(), arrangement }: { spec: ReportSpec; arrangement: Arrangement } = $props();

  function duplicate(part: Part): void {
    arrangement.chosen = part.id;
    arrangement.insert({ ...JSON.parse(JSON.stringify(part)), id: crypto.randomUUID() });
  }

  const commandsFor = (part: Part, place: number): Command[] => [
    { label: 'Move up', keys: 'Alt+↑', disabled: place === 0, run: () => arrangement.move(part.id, place - 1) },
    {
      label: 'Move down',
      keys: 'Alt+↓',
      disabled: place === spec.parts.length - 1,
      run: () => arrangement.move(part.id, place + 1),
    },
    { label: 'Duplicate', run: () => duplicate(part) },
    { label: 'Delete', apart: true, run: () => arrangement.remove(part.id) },
  ];

  /** A heading or text that is still empty is there to be typed. */
  function enter(form: HTMLElement): void {
    form.parentElement?.scrollIntoView({ block: 'nearest' });
    // Later than the menu that added it hands its focus back.
    setTimeout(
      () => form.querySelector<HTMLElement>('[data-words] :is(input, textarea):placeholder-shown')?.focus(),
      50,
    );
  }
</script>

<ol class="plain-list" aria-label="Parts">
  {#each spec.parts as part, place (part.id)}
    {@const open = arrangement.chosen === part.id}
    {@const { icon: Picture } = kindOf(part)}
    <li class:open {...arrangement.target(place)}>
      <div class="line">
        <button
          type="button"
          class={['name row grow plain-button', part.type]}
          aria-expanded={open}
          onclick={() => (arrangement.chosen = open ? undefined : part.id)}
          onkeydown={(event) => moveByKey(event, (by) => arrangement.move(part.id, arrangement.placeOf(part.id) + by))}
          {...arrangement.handle(part.id)}
        >
          <Picture size={14} /><span class="ellipsis">{arrangement.headingOf(part) ?? labelOf(part)}</span>
        </button>
        <Menu
          class="quiet"
          icon={Ellipsis}
          label="More for {labelOf(part)}"
          commands={() => commandsFor(part, place)}
        />
      </div>
      {#if open}
        <div class="form stack" {@attach enter}>
          <PartForm bind:part={spec.parts[place]} reportScenarios={spec.cast} blocks={arrangement.blocks} />
        </div>
      {/if}
    </li>
  {:else}
    <li class="muted">None yet.</li>
  {/each}
</ol>

<style>
  li {
    border-radius: var(--radius);
  }

  .open {
    margin: var(--space-1) 0;
    outline: 1px solid var(--border-strong);
    background: var(--surface);
  }

  .line {
    display: flex;
    border-radius: var(--radius);
  }

  li:not(.open) .line:hover {
    background: var(--surface-hover);
  }

  li:not(.open, :hover, :focus-within) :global(.button:not([data-state='open'])) {
    opacity: 0;
  }

  .name {
    padding: 0 0 0 20px;
    text-align: left;
  }

  .name.heading,
  .open .name {
    padding-left: var(--space-2);
    font-weight: 600;
  }

  .name :global(svg) {
    color: var(--text-muted);
  }

  .form {
    padding: var(--space-1) var(--space-2) var(--space-3);
  }
</style>
