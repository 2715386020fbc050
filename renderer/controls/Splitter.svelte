<script lang="ts">
  /** The draggable edge of the positioned element that holds it. */
  interface Props {
    width: number;
    edge: 'left' | 'right';
    min: number;
    max: number;
    label: string;
  }

  let { width = $bindable(), edge, min, max, label }: Props = $props();
  let grabbed: { x: number; width: number } | undefined;

  function resize(from: number, moved: number): void {
    width = Math.min(max, Math.max(min, from + (edge === 'right' ? moved : -moved)));
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    grabbed = { x: event.clientX, width };
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (a separator with a value is a widget) -->
<div
  role="separator"
  class={edge}
  tabindex="0"
  aria-label={label}
  aria-orientation="vertical"
  aria-valuenow={width}
  aria-valuemin={min}
  aria-valuemax={max}
  {onpointerdown}
  onpointermove={(event) => grabbed && resize(grabbed.width, event.clientX - grabbed.x)}
  onlostpointercapture={() => (grabbed = undefined)}
  onkeydown={(event) => resize(width, { ArrowLeft: -16, ArrowRight: 16 }[event.key] ?? 0)}
></div>

<style>
  div {
    position: absolute;
    top: 0;
    bottom: 0;
    z-index: 5;
    width: 5px;
    cursor: col-resize;
  }

  div:hover {
    background: var(--accent-soft);
  }

  .left {
    left: -3px;
  }

  .right {
    right: -3px;
  }
</style>
