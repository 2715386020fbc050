import { Refusal } from '../../../core/common/refusal';
import { attempt } from '../../services/messages.svelte';
import { keysOf } from '../command';
import { editsOf } from './clipboard';
import { placeAfter, rangeOf, stepAfterTyping } from './grid';
import type { GridCell, GridEdit, GridPlace, GridSelection } from './grid';

const mostEdits = 100_000;

interface GridParts {
  rows(): number;
  columns(): number;
  numeric(column: number): boolean;
  /** A list has no ranges. */
  wholeRows(): boolean;
  /** How many rows Page Down moves by. */
  page(): number;
  selection(): GridSelection;
  select(selection: GridSelection): void;
  cellAt(row: number, column: number): GridCell | undefined;
  reveal(place: GridPlace): void;
  focus(): void;
  /** Nothing, if the cells cannot be changed. */
  onedit(): ((cells: GridEdit[]) => unknown) | undefined;
}

/** What is selected in a grid and what is being typed into it, and the keys that change them. */
export class GridCursor {
  editing = $state<GridEdit>();
  private readonly grid: GridParts;

  constructor(grid: GridParts) {
    this.grid = grid;
  }

  readonly selected: GridSelection = $derived.by(() => {
    const selection = this.grid.selection();
    return { ...this.within(selection), to: selection.to && this.within(selection.to) };
  });
  readonly range = $derived(rangeOf(this.selected));

  select(place: GridPlace, extend = false): void {
    this.grid.select(
      extend && !this.grid.wholeRows() ? { ...this.selected, to: this.within(place) } : this.within(place),
    );
  }

  isEditing(row: number, column: number): boolean {
    return this.editing?.row === row && this.editing.column === column;
  }

  startEditing(text?: string): void {
    const { row, column } = this.selected;
    const cell = this.grid.cellAt(row, column);
    if (!this.grid.onedit() || (text === undefined && !cell)) return;
    this.select({ row, column });
    this.grid.reveal({ row, column });
    this.editing = { row, column, text: text ?? cell?.value ?? cell?.text ?? '' };
  }

  finishEditing(): void {
    const edit = $state.snapshot(this.editing);
    this.editing = undefined;
    if (edit) void attempt(() => this.grid.onedit()?.([edit]));
  }

  /** Pastes cells at the selection, or fills it with one. */
  fill(text: string): void {
    const { selected, range } = this;
    void attempt(() => {
      const size = (range.rows[1] - range.rows[0]) * (range.columns[1] - range.columns[0]);
      const edits = size > mostEdits ? undefined : editsOf(text, selected, this.grid.numeric);
      if (!edits || edits.length > mostEdits) throw new Refusal('At most 100,000 cells can be changed at once.');
      return this.grid.onedit()?.(edits);
    });
  }

  readonly onEditorKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    const step = stepAfterTyping(event);
    if (!step || event.isComposing) return;
    event.preventDefault();
    if (event.key === 'Escape') this.editing = undefined;
    this.finishEditing();
    this.select({ row: this.selected.row + step[0], column: this.selected.column + step[1] });
    this.grid.focus();
  };

  readonly onKey = (event: KeyboardEvent): void => {
    const { grid, selected } = this;
    const place = placeAfter(event, event.shiftKey ? (selected.to ?? selected) : selected, grid.page());
    // Control with Alt is AltGr, which types a character.
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (place) this.select(place, event.shiftKey);
    else if (keysOf(event) === 'Mod+A') this.selectAll();
    else if (!grid.onedit() || isShortcut) return;
    else if (event.key === 'Enter' || event.key === 'F2') this.startEditing();
    else if (event.key === 'Delete' || event.key === 'Backspace') this.fill('');
    else if (event.key.length === 1) this.startEditing(event.key);
    else return;
    event.preventDefault();
  };

  private selectAll(): void {
    this.grid.select({ row: this.grid.rows() - 1, column: this.grid.columns() - 1, to: { row: 0, column: 0 } });
  }

  private within({ row, column }: GridPlace): GridPlace {
    return {
      row: Math.max(0, Math.min(this.grid.rows() - 1, row)),
      column: Math.max(0, Math.min(this.grid.columns() - 1, column)),
    };
  }
}
