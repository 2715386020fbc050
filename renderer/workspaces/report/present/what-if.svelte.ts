import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import type { ReportSpec } from '../../../../core/report/parts';
import { api } from '../../../engine/api';
import { live } from '../../../engine/live.svelte';
import { app } from '../../../engine/state.svelte';
import { allScenarioIds, framingOf } from '../parts';
import { keyOf } from '../sliders';
import { partsOn, type ShownSlide } from './deck';

/** A report's sliders, and the slide's parts as they are with those that the presenter has moved. */
export function whatIfOn(spec: ReportSpec | undefined, slide: () => ShownSlide | undefined) {
  const sliders = live(
    () => ({ ids: (spec ? allScenarioIds(spec) : []).filter((id) => untrack(() => app.item(id))) }),
    api.reports.sliders,
  );

  /** The sliders' positions hold from slide to slide, and go when the presentation ends. */
  const positions = new SvelteMap<string, number>();
  const turned = $derived(
    (sliders.value ?? [])
      .map((slider) => ({ ...slider, was: slider.value, value: positions.get(keyOf(slider)) ?? slider.value }))
      .filter(({ value, was }) => value !== was),
  );
  const answer = live(() => {
    const shown = slide();
    const parts = spec && shown && partsOn(shown, spec.parts);
    const sliderValues = turned.map(({ scenario, step, line, value }) => ({ scenario, step, line, value }));
    return parts && sliderValues.length > 0 ? { ...framingOf(spec), parts, sliderValues } : undefined;
  }, api.reports.fill);
  return {
    sliders,
    positions,
    answer,
    get turned() {
      return turned;
    },
  };
}
