import { api, type Answer } from '../engine/api';
import { app } from '../engine/state.svelte';

type Shown = Answer<typeof api.reports.house>;

/** The house style and the patterns, as the engine last told them. */
class House {
  value = $state.raw<Shown>({ style: {}, templates: [], patterns: [] });

  get style(): Shown['style'] {
    return this.value.style;
  }

  /** For a report's own text, in CSS. */
  get font(): string | undefined {
    return this.style.font ? `'${this.style.font}', 'Inter Variable', system-ui, sans-serif` : undefined;
  }

  async take(answer: Promise<Shown>): Promise<void> {
    this.value = await answer;
  }
}

export const house = new House();

$effect.root(() => {
  $effect(() => {
    if (app.link === 'open') house.take(api.reports.house({})).catch(() => {});
  });
});
