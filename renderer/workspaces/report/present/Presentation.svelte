<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import NotebookText from '@lucide/svelte/icons/notebook-text';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { addressOf } from '../../../../core/blocks/image';
  import { numberedTitle } from '../../../../core/export/slides';
  import type { FilledReport } from '../../../../core/features/reports/item-types';
  import type { ReportSpec } from '../../../../core/report/parts';
  import Button from '../../../controls/Button.svelte';
  import { isOld } from '../../../engine/old.svelte';
  import { app, type Item } from '../../../engine/state.svelte';
  import { appearance } from '../../../services/appearance.svelte';
  import type { Closable } from '../../../services/dialogs.svelte';
  import { house } from '../../../services/house.svelte';
  import { keyOf } from '../sliders';
  import { contentOf, deckOf, notesOf } from './deck';
  import PresenterView from './PresenterView.svelte';
  import { fillScreen, slideSteps, takeScreen } from './screen';
  import Sliders from './Sliders.svelte';
  import SlideView from './SlideView.svelte';
  import { whatIfOn } from './what-if.svelte';

  const { item, report, close }: Closable & { item: Item; report: FilledReport } = $props();

  const spec = untrack(() => (item.type === 'report' ? app.item<ReportSpec>(item.id)?.spec : undefined));
  const slides = untrack(() => deckOf(report, spec?.parts ?? []));

  const titles = untrack(() => slides.map((one) => contentOf(one, report.title).title));
  const { logo, marking, footer, colours } = $derived(house.style);
  let withNotes = $state(false);

  /** The cover is 0. */
  let shown = $state(0);
  let [width, height] = $state([0, 0]);
  /** Whether the presenter has called up or put away the sliders on this slide. */
  let asked = $state<boolean>();
  const slide = $derived(shown > 0 ? slides[shown - 1] : undefined);
  const scale = $derived(1.45 * Math.min(width / 1280, height / 720));
  const em = $derived(13 * scale);

  const trial = whatIfOn(spec, () => slide);
  const { sliders, positions, answer: whatIf } = trial;
  const { turned } = $derived(trial);
  const offered = $derived((sliders.value ?? []).filter((slider) => !slide?.sliders?.hidden.includes(keyOf(slider))));
  const withSliders = $derived(slide && offered.length > 0 && (asked ?? Boolean(slide.sliders)));

  const old = isOld(() => whatIf);

  function go(to: number): void {
    [shown, asked] = [Math.max(0, Math.min(slides.length, to)), undefined];
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key, target } = event;
    const inControl = target instanceof HTMLInputElement || (key === ' ' && target instanceof HTMLButtonElement);
    const letter = event.ctrlKey || event.metaKey ? undefined : key.toLowerCase();
    if (key === 'Escape') close();
    else if (letter === 's') asked = !withSliders;
    else if (letter === 'n') withNotes = !withNotes;
    else if (letter === 'f') fillScreen();
    // A clicker sends the page keys, which must turn the slide even from a slider.
    else if (slideSteps[key] && (!inControl || key.startsWith('Page'))) go(shown + slideSteps[key]);
    else return;
    event.preventDefault();
  }

  let stage = $state<HTMLElement>();
</script>

<svelte:window {onkeydown} />
<svelte:document onfullscreenchange={() => document.fullscreenElement || withNotes || close()} />

<div
  class="stage"
  role="dialog"
  aria-modal="true"
  aria-label="Presenting {report.title}"
  tabindex="-1"
  style:font-size="{em}px"
  style:font-family={house.font}
  style:--rule={colours?.length ? appearance.theme.accent : undefined}
  bind:this={stage}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {@attach takeScreen}
>
  {#if marking}<p class="marking">{marking}</p>{/if}
  {#if logo}<img src={addressOf(logo)} alt="" />{/if}
  {#if slide}
    {@const { title, blocks } = contentOf(slide, report.title, whatIf.value)}
    <h1 class:long={title.length > 70}>{title}{numberedTitle(titles, shown - 1).slice(titles[shown - 1].length)}</h1>
    <div class={['body', { old: old.value }]} aria-busy={whatIf.pending}>
      {#key shown}<SlideView {blocks} {scale} {em} />{/key}
      {#if withSliders}<Sliders sliders={offered} {positions} released={() => stage?.focus()} />{/if}
    </div>
  {:else}
    <div class="cover">
      <h1>{report.title}</h1>
      <p class="muted">{report.subtitle}</p>
    </div>
  {/if}

  {#if withNotes}
    <PresenterView
      title={titles[shown - 1] ?? report.title}
      notes={slide ? notesOf(slide, whatIf.value) : ''}
      next={titles.at(shown)}
      {onkeydown}
      close={() => (withNotes = false)}
    />
  {/if}

  <footer class="row">
    {#if footer}<span class="muted">{footer}</span>{/if}
    <p class="grow" role="status">
      {#if turned.length > 0}
        <strong>What if:</strong>
        {turned
          .map(({ label, scenarioName, value, was }) => `${label} is ${value}, not ${was} (${scenarioName})`)
          .join('; ')}.
        {#if whatIf.error}<span class="error-text">{whatIf.error.message}</span>{/if}
        <button type="button" class="link" onclick={() => positions.clear()}>Put back</button>
      {/if}
    </p>
    {#if slide && offered.length > 0}
      <Button
        variant="quiet"
        icon={SlidersHorizontal}
        label="Sliders (S)"
        aria-pressed={withSliders}
        onclick={() => (asked = !withSliders)}
      />
    {/if}
    <Button
      variant="quiet"
      icon={NotebookText}
      label="Presenter’s view (N)"
      aria-pressed={withNotes}
      onclick={() => (withNotes = !withNotes)}
    />
    <Button variant="quiet" icon={ChevronLeft} label="Previous slide" onclick={() => go(shown - 1)} />
    <span class="muted figures">{shown + 1} / {slides.length + 1}</span>
    <Button variant="quiet" icon={ChevronRight} label="Next slide" onclick={() => go(shown + 1)} />
    <Button variant="quiet" icon={X} label="End the presentation" onclick={() => close()} />
  </footer>
</div>

<style>
  .stage {
    position: fixed;
    inset: 0;
    z-index: 40;
    display: flex;
    flex-direction: column;
    padding: 1.4em 2.6em 0.4em;
    outline: none;
    background: var(--surface);
  }

  h1 {
    font-size: 1.9em;
    line-height: 1.2;
    overflow-wrap: anywhere;
    text-wrap: pretty;
  }

  h1::after {
    display: block;
    width: 2em;
    margin: 0.3em 0 0.45em;
    border-top: 0.09em solid var(--rule, var(--accent));
    content: '';
  }

  .long {
    font-size: 1.5em;
  }

  .marking {
    position: absolute;
    inset: 0.2em 0 auto;
    color: var(--bad);
    font-size: 0.8em;
    font-weight: 600;
    text-align: center;
  }

  img {
    position: absolute;
    top: 1.2em;
    right: 2.6em;
    max-width: 7em;
    max-height: 2.6em;
  }

  img ~ h1 {
    padding-right: 5em;
  }

  .cover {
    display: grid;
    flex: 1;
    align-content: center;
    font-size: 1.5em;
  }

  .body {
    display: flex;
    flex: 1;
    gap: 1.6em;
    min-height: 0;
  }

  .old > :global(:first-child) {
    opacity: 0.45;
  }

  footer {
    padding-top: 0.4em;
    font-size: 0.8em;
  }

  strong {
    color: var(--accent);
  }
</style>
