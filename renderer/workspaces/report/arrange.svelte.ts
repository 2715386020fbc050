import { SvelteMap } from 'svelte/reactivity';
import { inRows, type Block } from '../../../core/blocks/blocks';
import type { FilledPart } from '../../../core/report/fill';
import type { Part } from '../../../core/report/parts';
import { Reordering } from '../../controls/reordering.svelte';

/** The order of a report's parts and the one that is open, shared by the page and the outline. */
export class Arrangement {
  chosen = $state<string>();
  /** What the open part shows, for its form. */
  blocks = $state.raw<Block[]>([]);
  /** Each part as it was last filled. */
  readonly filled = new SvelteMap<string, FilledPart | undefined>();
  private readonly dragging = new Reordering(
    () => this.parts().length,
    (from, to) => this.move(this.parts()[from].id, to),
  );

  constructor(private readonly parts: () => Part[]) {}

  placeOf = (id: string | undefined): number => this.parts().findIndex((part) => part.id === id);

  isUnderHeading = (place: number): boolean => this.parts().some(({ type }, i) => i < place && type === 'heading');

  /** A heading as it reads with its fields filled. */
  headingOf = ({ id }: Part): string | undefined =>
    this.filled.get(id)?.blocks.find((block) => block.type === 'heading')?.text;

  get undescribed(): string[] {
    const all = this.parts().flatMap(({ id }) => this.filled.get(id)?.undescribed ?? []);
    return all.filter((name, i) => all.indexOf(name) === i);
  }

  /** Whether it is the first of the parts that are about its scenario alone. */
  isFirstOf = ({ id, only }: Part): boolean => this.parts().find((part) => part.only === only)?.id === id;

  isPaired = (id: string): boolean =>
    inRows(this.parts(), (part) => part).some((row) => row.length > 1 && row.some((part) => part.id === id));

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
  handle = (id: string) => this.dragging.handle(this.placeOf(id));

  /** Spread on a part that another can be dropped before or after. */
  target = (place: number) => this.dragging.target(place);
}
