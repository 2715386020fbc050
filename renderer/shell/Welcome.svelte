<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import FileChartLine from '@lucide/svelte/icons/file-chart-line';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import Plus from '@lucide/svelte/icons/plus';
  import logo from '../../resources/icons/icon.svg';
  import Button from '../controls/Button.svelte';
  import Choice from '../controls/Choice.svelte';
  import Notice from '../controls/Notice.svelte';
  import { api } from '../engine/api';
  import { live } from '../engine/live.svelte';
  import { app } from '../engine/state.svelte';
  import { openHelp } from '../help/open-help';
  import { timeInWords } from './dates';
  import DropHere from './DropHere.svelte';
  import { newProject, openProject } from './project-actions';

  const overview = live(() => ({}), api.projects.overview);
  let opening = $state(false);

  async function openExample(id: string): Promise<void> {
    opening = true;
    await api.projects.openExample({ id }).finally(() => (opening = false));
  }
</script>

<div class="welcome">
  <header class="row">
    <img src={logo} alt="" width="48" height="48" />
    <div class="grow">
      <h1>Ceteris</h1>
      <p class="muted">Data, estimates, models, scenarios and briefings, in one file.</p>
    </div>
    <Button icon={Plus} onclick={newProject}>New project</Button>
    <Button icon={FolderOpen} onclick={openProject}>Open…</Button>
    <Button icon={BookOpen} onclick={() => openHelp()}>Manual</Button>
  </header>

  {#if app.notice}<Notice tone="warning">{app.notice}</Notice>{/if}
  <DropHere />

  {#if overview.value}
    <div class="pair lists">
      <section class="stack">
        <h2>Examples</h2>
        {#each overview.value.examples as { id, title, summary } (id)}
          <Choice label={title} hint={summary} icon={Lightbulb} disabled={opening} run={() => openExample(id)} />
        {/each}
      </section>
      <section class="stack">
        <h2>Recent projects</h2>
        {#each overview.value.known as { name, file, changedAt } (file)}
          <div title={file}>
            <Choice
              label={name}
              hint={timeInWords(changedAt)}
              icon={FileChartLine}
              run={() => api.projects.open({ file })}
            />
          </div>
        {:else}
          <p class="muted">None yet. Try an example, or drop a file above: a project is started for you.</p>
        {/each}
      </section>
    </div>
  {/if}
</div>

<style>
  .welcome {
    display: grid;
    gap: var(--space-5);
    max-width: 940px;
    margin: 0 auto;
    padding: max(var(--space-5), 16vh - 76px) var(--space-5) var(--space-5);
  }

  img {
    margin-right: var(--space-1);
  }

  h1 {
    font-size: 24px;
    line-height: 1.2;
  }

  .lists {
    gap: var(--space-5);
  }

  section {
    gap: var(--space-2);
  }
</style>
