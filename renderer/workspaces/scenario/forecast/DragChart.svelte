<script lang="ts">
  import { Chart } from 'chart.js';
  import { devicePixelRatio, innerHeight } from 'svelte/reactivity/window';
  import type { Colour, SeriesPanel } from '../../../../core/blocks/blocks';
  import { decimalsToShow } from '../../../../core/blocks/format';
  import { describePanel } from '../../../../core/export/chart/describe';
  import { PanelChart } from '../../../../core/export/chart/panel-chart';
  import type { SheetRow } from '../../../../core/scenario/questions/sheet/sheet';
  import { appearance } from '../../../services/appearance.svelte';

  interface Props {
    row: SheetRow;
    periods: string[];
    names: { forecast: string; before?: string };
    colour: Colour;
    judged: boolean[];
    ondrag?(period: string, value: number): void;
  }

  const { row, periods, names, colour, judged, ondrag }: Props = $props();
  let width = $state(0);
  let drawn = $state.raw<{ canvas: HTMLCanvasElement; chart: PanelChart }>();
  let points = $state.raw<{ x: number; y: number }[]>([]);
  /** The axis holds still under the pointer. */
  let dragged = $state.raw<{ at: number; value?: number; range: { min: number; max: number } }>();

  const height = $derived(Math.max(190, Math.min(420, (innerHeight.current ?? 720) - 490)));
  const values = $derived(dragged?.value === undefined ? row.values : row.values.with(dragged.at, dragged.value));
  const panel = $derived<SeriesPanel>({
    form: 'series',
    x: periods,
    actualsEnd: periods[row.actuals - 1],
    range: dragged?.range,
    series: [
      ...(names.before ? [{ label: names.before, values: row.before, colour: 'baseline' as const, dashed: true }] : []),
      { label: names.forecast, values, colour: colour === 'baseline' ? 'ink' : colour },
    ],
  });
  const scales = () => drawn && Chart.getChart(drawn.canvas)?.scales;

  function mount(canvas: HTMLCanvasElement): () => void {
    const context = canvas.getContext('2d');
    const made = context ? { canvas, chart: new PanelChart(context) } : undefined;
    drawn = made;
    return () => made?.chart.destroy();
  }

  $effect(() => {
    void appearance.fontLoads;
    if (!drawn || width === 0) return;
    const look = {
      theme: appearance.theme,
      width,
      height,
      fontFamily: appearance.font,
      fontSize: 11.5,
      namesAtEnds: true,
    };
    drawn.chart.draw(panel, look, devicePixelRatio.current);
    const line = Chart.getChart(drawn.canvas)?.getDatasetMeta(panel.series.length - 1).data ?? [];
    points = line.map(({ x, y }) => ({ x, y }));
  });

  /** To about a hundredth of the axis. */
  function rounded(value: number, { min, max }: { min: number; max: number }): number {
    const unit = 10 ** -decimalsToShow(2, (max - min) / 2);
    return Number((Math.round(value / unit) * unit).toPrecision(12));
  }

  function start(event: PointerEvent & { currentTarget: HTMLElement }, at: number): void {
    const { min = 0, max = 1 } = scales()?.y ?? {};
    event.currentTarget.setPointerCapture(event.pointerId);
    dragged = { at, range: { min, max } };
  }

  function follow({ clientY }: PointerEvent): void {
    if (!dragged || !drawn) return;
    const y = clientY - drawn.canvas.getBoundingClientRect().top;
    // A click that slips by a pixel is no judgement.
    if (dragged.value === undefined && Math.abs(y - points[dragged.at].y) < 8) return;
    const value = rounded(scales()?.y.getValueForPixel(y) ?? NaN, dragged.range);
    if (value === dragged.value || Number.isNaN(value)) return;
    dragged = { ...dragged, value };
    ondrag?.(periods[dragged.at], value);
  }

  function nudge(event: KeyboardEvent, at: number): void {
    const [by, axis] = [{ ArrowUp: 1, ArrowDown: -1 }[event.key], scales()?.y];
    if (!by || !axis) return;
    event.preventDefault();
    ondrag?.(periods[at], rounded((values[at] ?? 0) + (by * (axis.max - axis.min)) / 20, axis));
  }
</script>

<figure>
  <figcaption>
    <h2>{row.label}</h2>
    <span class="small muted">{row.unit}</span>
  </figcaption>
  <div class="plot" bind:clientWidth={width} style:height="{height}px">
    <!-- svelte-ignore a11y_no_interactive_element_to_noninteractive_role (a canvas has no role of its own) -->
    <canvas
      role="img"
      aria-label={describePanel(panel)}
      style:width="{width}px"
      style:height="{height}px"
      {@attach mount}
    ></canvas>
    {#each points as { x, y }, at (at)}
      {#if at >= row.actuals && values[at] !== null && (ondrag || judged[at])}
        <button
          type="button"
          class={{ judged: judged[at] }}
          aria-label="Drag {row.label} in {periods[at]}"
          disabled={!ondrag}
          style:left="{x}px"
          style:top="{y}px"
          onpointerdown={(event) => start(event, at)}
          onpointermove={follow}
          onlostpointercapture={() => (dragged = undefined)}
          onkeydown={(event) => nudge(event, at)}
        ></button>
      {/if}
    {/each}
  </div>
</figure>

<style>
  figure {
    flex: 3 1 340px;
    min-width: 0;
    margin: 0;
  }

  figcaption {
    display: flex;
    align-items: baseline;
    gap: var(--space-2);
  }

  .plot {
    position: relative;
  }

  canvas {
    position: absolute;
  }

  button {
    position: absolute;
    width: 24px;
    height: 24px;
    margin: -12px;
    padding: 0;
    border: 0;
    border-radius: 50%;
    background: radial-gradient(
      circle,
      var(--inside, var(--surface)) 3px,
      var(--accent) 3.75px 5px,
      transparent 5.75px
    );
    touch-action: none;
  }

  button:enabled {
    cursor: ns-resize;
  }

  .judged {
    --inside: var(--accent);
  }
</style>
