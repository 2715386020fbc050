import type { Part } from '../../../core/engine/features/reports/spec';

/** The order of a report's parts and the one that is open, shared by the page and the outline. */
export class Arrangement {
  chosen = $state<string>();
  private dragged = $state<string>();
  /** The place before which the dragged part would land. */
  private landing = $state<number>();

  constructor(private readonly parts: () => Part[]) {}

  placeOf = (id: string | undefined): number => this.parts().findIndex((part) => part.id === id);

  isUnderHeading = (place: number): boolean => this.parts().some(({ type }, i) => i < place && type === 'heading');

  /** After the open part, or else at the end. */
  insert(part: Part): void {
    this.parts().splice(this.placeOf(this.chosen) + 1 || this.parts().length, 0, part);
    this.chosen = part.id;
  }

  remove(id: string): void {
    this.parts().splice(this.placeOf(id), 1);
  }

  move(id: string, to: number): void {
    const parts = this.parts();
    if (to >= 0 && to < parts.length) parts.splice(to, 0, ...parts.splice(this.placeOf(id), 1));
  }

  /** Spread on what a part is dragged by. */
  handle(id: string) {
    return {
      draggable: true,
      ondragstart: (event: DragEvent) => {
        event.dataTransfer?.setData('application/x-report-part', id);
        this.dragged = id;
      },
      ondragend: () => ([this.dragged, this.landing] = [undefined, undefined]),
    };
  }

  /** Spread on a part that another can be dropped before or after. */
  target(place: number) {
    const last = place === this.parts().length - 1;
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
        this.move(dragged, landing > this.placeOf(dragged) ? landing - 1 : landing);
        [this.dragged, this.landing] = [undefined, undefined];
      },
    };
  }
}
