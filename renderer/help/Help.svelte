<script lang="ts" module>
  /** A guide is followed by closing the manual for each step, so it opens again where it was left. */
  const left = { name: '', scrolled: 0 };
</script>

<script lang="ts">
  import { tick, untrack } from 'svelte';
  import { holdsAllWords } from '../../core/common/search-text';
  import Dialog from '../controls/Dialog.svelte';
  import TextField from '../controls/TextField.svelte';
  import type { Closable } from '../services/dialogs.svelte';
  import { anchorOf, htmlOf, pages } from './pages';
  import './prose.css';

  const { page: first = '', close }: Closable & { page?: string } = $props();
  const [firstName, firstAnchor] = untrack(() => first.split('#'));
  let name = $state(firstName || left.name);
  let query = $state('');
  let reader = $state<HTMLElement>();

  const page = $derived(pages.find((candidate) => candidate.name === name) ?? pages[0]);
  const found = $derived.by(() => {
    const matches = holdsAllWords(query);
    return pages.filter(({ text }) => matches(text));
  });

  async function go(to: string, anchor?: string): Promise<void> {
    name = to;
    Object.assign(left, { name, scrolled: 0 });
    await tick();
    const headings = [...(reader?.querySelectorAll('h2, h3') ?? [])];
    const heading = headings.find((element) => anchorOf(element.textContent) === anchor);
    if (heading) heading.scrollIntoView();
    else reader?.scrollTo(0, 0);
  }

  $effect(() => {
    if (!reader) return;
    if (firstName) void go(firstName, firstAnchor);
    else reader.scrollTop = left.scrolled;
  });

  /** Links lead only to the manual's own pages. */
  function followLinks(element: HTMLElement): void {
    element.addEventListener('click', (event) => {
      const address = (event.target as Element).closest('a')?.getAttribute('href');
      if (!address) return;
      event.preventDefault();
      const [file, anchor] = address.split('#');
      const target = file ? pages.find((candidate) => `${candidate.name}.md` === file) : page;
      if (target) void go(target.name, anchor);
    });
  }
</script>

<Dialog title="Manual" size="full" {close}>
  <div class="help">
    <nav aria-label="Pages of the manual">
      <TextField label="Search the manual" placeholder="Search the manual" hideLabel bind:value={query} />
      <div class="pages">
        {#each found as { name, title, part }, i (name)}
          {#if part && part !== found[i - 1]?.part}<p class="part muted">{part}</p>{/if}
          <button
            class="plain-button"
            type="button"
            aria-current={name === page.name ? 'page' : undefined}
            onclick={() => go(name)}
            {@attach (button) => void (name === page.name && button.scrollIntoView({ block: 'nearest' }))}
          >
            {title}
          </button>
        {:else}
          <p class="muted">No page has all these words.</p>
        {/each}
      </div>
    </nav>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must take the keyboard) -->
    <section
      class="reader"
      aria-label={page.title}
      tabindex="0"
      bind:this={reader}
      onscroll={({ currentTarget }) => (left.scrolled = currentTarget.scrollTop)}
      {@attach followLinks}
    >
      <!-- eslint-disable-next-line svelte/no-at-html-tags -- the manual is bundled with the app, and holds no user's text -->
      <div class="prose">{@html htmlOf(page)}</div>
    </section>
  </div>
</Dialog>

<style>
  .help {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 250px minmax(0, 1fr);
    gap: var(--space-5);
    min-height: 0;
  }

  nav {
    display: grid;
    grid-template-rows: auto minmax(0, 1fr);
    gap: var(--space-2);
  }

  .pages,
  .reader {
    overflow-y: auto;
  }

  .part {
    padding: var(--space-3) var(--space-2) 2px;
    font-size: 10.5px;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }

  button {
    width: 100%;
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    outline-offset: -2px;
    text-align: left;
  }

  button:hover {
    background: var(--surface-hover);
  }

  button[aria-current] {
    background: var(--accent-soft);
    font-weight: 550;
  }
</style>
