import { countFrom, type GridColumn, type GridPlace } from './grid';

export const rowHeight = 26;

/** Browsers cannot make an element much taller, so past this a pixel of scrolling stands for more. */
const longestScroll = 15_000_000;
const scrollPerColumn = 100;

interface Shape {
  rows: number;
  columns: readonly GridColumn[];
  pinned: number;
  /** The last row's label, which is taken to be the longest. */
  lastLabel: string | number;
}

/** The rows and columns of a grid that are on screen. It scrolls by whole ones, as a spreadsheet does. */
export class GridWindow {
  width = $state(0);
  height = $state(0);
  scrollTop = $state(0);
  scrollLeft = $state(0);
  private readonly read: () => Shape;

  constructor(read: () => Shape) {
    this.read = read;
  }

  private get shape(): Shape {
    return this.read();
  }

  readonly headHeight = $derived(this.shape.columns.some((column) => column.note) ? 42 : 28);
  readonly numberWidth = $derived(Math.max(40, 18 + 8 * String(this.shape.lastLabel).length));
  readonly page = $derived(Math.max(1, Math.floor((this.height - this.headHeight) / rowHeight)));
  private readonly lastTop = $derived(Math.max(0, this.shape.rows - this.page));
  readonly scrollDown = $derived(Math.min(longestScroll, this.lastTop * rowHeight));
  private readonly top = $derived(
    Math.min(this.lastTop, Math.round((this.scrollTop / (this.scrollDown || 1)) * this.lastTop)),
  );
  readonly rows = $derived(countFrom(this.top, Math.min(this.shape.rows, this.top + this.page + 1)));

  /** Columns are pinned only while they leave room for others. */
  readonly pinned = $derived(this.widthOf(this.shape.pinned) < this.width / 2 ? this.shape.pinned : 0);
  private readonly lastLeft = $derived(this.leftmostWith(this.shape.columns.length - 1));
  readonly scrollAcross = $derived((this.lastLeft - this.pinned) * scrollPerColumn);
  readonly left = $derived(Math.min(this.lastLeft, this.pinned + Math.round(this.scrollLeft / scrollPerColumn)));
  readonly columns = $derived.by(() => {
    const shown = countFrom(0, this.pinned);
    let used = this.widthOf(this.pinned);
    for (let column = this.left; column < this.shape.columns.length && used < this.width; column++) {
      shown.push(column);
      used += this.shape.columns[column].width;
    }
    return shown;
  });

  private widthOf(count: number): number {
    return this.shape.columns.slice(0, count).reduce((sum, column) => sum + column.width, this.numberWidth);
  }

  /** The furthest left that the window can start and still show all of a column. */
  private leftmostWith(last: number): number {
    let left = Math.max(last, this.pinned);
    let room = this.width - this.widthOf(this.pinned) - (this.shape.columns[last]?.width ?? 0);
    while (left > this.pinned && (room -= this.shape.columns[left - 1].width) >= 0) left--;
    return left;
  }

  /** The least scrolling that brings a cell into view. */
  scrollFor({ row, column }: GridPlace): { top: number; left: number } {
    const top = Math.min(row, Math.max(this.top, row - this.page + 1));
    const left = column < this.pinned ? this.left : Math.min(column, Math.max(this.left, this.leftmostWith(column)));
    return { top: (top / (this.lastTop || 1)) * this.scrollDown, left: (left - this.pinned) * scrollPerColumn };
  }
}
