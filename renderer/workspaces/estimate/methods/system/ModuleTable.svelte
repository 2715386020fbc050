<script lang="ts">
  import EllipsisVertical from '@lucide/svelte/icons/ellipsis-vertical';
  import type { Refusal } from '../../../../../core/common/refusal';
  import { inputsOf, writtenName } from '../../../../../core/estimation/system/draft';
  import type { WrittenModule } from '../../../../../core/estimation/system/job';
  import { moduleType } from '../../../../../core/estimation/system/module-type';
  import type { Command } from '../../../../controls/command';
  import Menu from '../../../../controls/Menu.svelte';
  import ModuleSides from './ModuleSides.svelte';
  import { faultIn, withIdentities, type Variable } from './parts';

  interface Props {
    modules: WrittenModule[];
    variables: Variable[];
    error?: Refusal;
    onchange(modules: WrittenModule[]): void;
    onopen(name: string): void;
  }

  const { modules, variables, error, onchange, onopen }: Props = $props();
  const all = $derived(withIdentities(variables, modules));
  /** A fault in a variable is told once, though several modules name it. */
  const faulty = $derived(modules.findIndex((module, place) => faultIn(error, module, place)));
  const hasLongNames = $derived(modules.some(({ dependent }) => dependent.length > 16));

  function commandsFor(module: WrittenModule, place: number): Command[] {
    const { dependent, independent, description } = module;
    const regressors = (inputsOf(module) ?? []).map(writtenName).join(' + ');
    const turned: WrittenModule =
      module.type === moduleType.estimated
        ? { type: moduleType.identity, dependent, independent, description }
        : { type: moduleType.estimated, dependent, independent: regressors, description };
    return [
      {
        label: 'Open',
        hint: module.type === moduleType.estimated ? 'Its equation, and options of its own' : 'Its formula and its fit',
        run: () => onopen(dependent),
      },
      {
        label: module.type === moduleType.estimated ? 'Make it an identity' : 'Estimate it',
        run: () => onchange(modules.with(place, turned)),
      },
      { label: 'Remove', apart: true, run: () => onchange(modules.toSpliced(place, 1)) },
    ];
  }
</script>

<table class="fixed-table" aria-label="Modules" class:stacked={hasLongNames}>
  <thead>
    <tr class="small muted">
      <th scope="col" class="variable">Variable</th>
      <th scope="col" class="sign"><span class="for-screen-readers">Type</span></th>
      <th scope="col">Depends on (~), or is (=)</th>
      <th scope="col" class="more"><span class="for-screen-readers">Actions</span></th>
    </tr>
  </thead>
  {#each modules as module, place (place)}
    {@const fault = place === faulty ? error?.message : undefined}
    {@const change = (next: WrittenModule) => onchange(modules.with(place, next))}
    <tbody>
      <tr>
        <td>
          <ModuleSides
            side="left"
            {module}
            variables={module.type === moduleType.estimated ? variables : all}
            onchange={change}
          />
        </td>
        <td class="sign muted" title={module.type === moduleType.estimated ? 'Estimated' : 'An identity'}>
          {module.type === moduleType.estimated ? '~' : '='}
        </td>
        <td>
          <ModuleSides side="right" {module} variables={all} invalid={!!fault} onchange={change} />
          {#if Object.keys(module.options ?? {}).length > 0}
            <button type="button" class="link small" onclick={() => onopen(module.dependent)}>Own options</button>
          {/if}
        </td>
        <td>
          <Menu
            commands={() => commandsFor(module, place)}
            icon={EllipsisVertical}
            label="More for the module {module.dependent}"
            class="quiet"
          />
        </td>
      </tr>
      {#if fault}<tr><td colspan="4" class="fault small">{fault}</td></tr>{/if}
    </tbody>
  {/each}
</table>

<style>
  th {
    padding: 0 0 var(--space-1);
    font-weight: 500;
    text-align: left;
  }

  tbody {
    border-top: 1px solid var(--border);
  }

  td {
    padding: 5px 0;
    vertical-align: top;
  }

  .variable {
    width: 38%;
  }

  .sign {
    width: 16px;
    text-align: center;
  }

  td.sign {
    line-height: var(--control-height);
  }

  .more,
  td > :global(.button.icon-only) {
    width: 18px;
  }

  /* The name needs the room more than the picker's arrow does. */
  td:first-child :global(.button > svg) {
    display: none;
  }

  /* Long names get a line of their own, above what they depend on. */
  .stacked tr {
    display: grid;
    grid-template-columns: 16px minmax(0, 1fr) 18px;
  }

  .stacked :is(td, th) {
    width: auto;
    padding-block: 3px;
  }

  .stacked :is(td, th):first-child {
    grid-area: 1 / 1 / 2 / 3;
  }

  .stacked :is(td, th):nth-child(3) {
    grid-area: 2 / 2 / 3 / 4;
  }

  .stacked :is(td, th):nth-child(4) {
    grid-area: 1 / 3;
  }

  .fault {
    padding-top: 0;
    color: var(--bad);
  }
</style>
