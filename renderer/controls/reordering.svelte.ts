import { tick } from 'svelte';

/** Alt with an arrow key moves an entry of a list, and it keeps the focus. */
export async function moveByKey(event: KeyboardEvent & { currentTarget: HTMLElement }, shift: (by: number) => void) {
  const by = event.altKey && { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!by) return;
  const entry = event.currentTarget;
  event.preventDefault();
  shift(by);
  await tick();
  entry.focus();
}

/** Dragging the entries of a list into another order. A target gets `data-landing`, `before` or `after`, to draw. */
export class Reordering {
  private dragged = $state<number>();
  /** The place before which the dragged entry would land. */
  private landing = $state<number>();

  constructor(
    private readonly length: () => number,
    private readonly move: (from: number, to: number) => void,
  ) {}

  private end = (): void => void ([this.dragged, this.landing] = [undefined, undefined]);

  /** Spread on what an entry is dragged by. */
  handle(place: number) {
    return {
      draggable: true,
      ondragstart: (event: DragEvent) => {
        event.dataTransfer?.setData('application/x-list-entry', String(place));
        this.dragged = place;
      },
      ondragend: this.end,
    };
  }

  /** Spread on an entry that another can be dropped before or after. */
  target(place: number) {
    const last = place === this.length() - 1;
    return {
      'data-landing': this.landing === place ? 'before' : last && this.landing === place + 1 ? 'after' : undefined,
      ondragover: (event: DragEvent & { currentTarget: HTMLElement }) => {
        if (this.dragged === undefined) return;
        event.preventDefault();
        const { top, height } = event.currentTarget.getBoundingClientRect();
        this.landing = event.clientY < top + height / 2 ? place : place + 1;
      },
      ondrop: (event: DragEvent) => {
        const { dragged, landing } = this;
        if (dragged === undefined || landing === undefined) return;
        event.preventDefault();
        this.move(dragged, landing > dragged ? landing - 1 : landing);
        this.end();
      },
    };
  }
}
