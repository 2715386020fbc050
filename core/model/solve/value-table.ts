import { Refusal } from '../../common/refusal';
import { withColumns, type Frame } from '../../data/frame';
import type { Span } from '../../data/period';
import { Heap } from '../../numeric/wasm/heap';
import { completeFrame } from '../frames';
import type { Model } from '../model';

/** Into a target of zeros. Gives whether the column held anything else. */
function spreadOut(column: Float64Array, target: Float64Array, first: number, stride: number): boolean {
  let t = 0;
  while (t < column.length && Object.is(column[t], 0)) t++;
  if (t === column.length) return false;
  for (; t < column.length; t++) target[first + t * stride] = column[t];
  return true;
}

/** A frame laid out for compiled code: a row for each period, with each variable at its slot. */
export class ValueTable {
  protected readonly frame: Frame;
  protected readonly heap = new Heap();
  protected readonly width: number;
  private readonly columns: Float64Array[];
  private readonly cells: Float64Array;
  private readonly written = new Set<number>();
  private initial?: Float64Array;
  /** The periods that may differ from the frame's. */
  private readonly touched: Span = { start: Infinity, end: -Infinity };

  constructor(
    protected readonly model: Model,
    frame: Frame,
  ) {
    this.frame = completeFrame(model, frame);
    this.columns = model.variables.map((name) => this.frame.columns.get(name) ?? new Float64Array());
    this.width = this.columns.length;
    this.cells = this.layOut();
  }

  protected get values(): Float64Array {
    this.heap.enter();
    return this.cells;
  }

  private slotOf(name: string): number {
    const slot = this.model.slots.get(name);
    if (slot === undefined) throw new Refusal(`${name} is not a variable of the model.`, { variable: name });
    return slot;
  }

  get(name: string, t: number): number {
    const slot = this.model.slots.get(name);
    return (slot === undefined ? this.frame.columns.get(name)?.[t] : this.values[t * this.width + slot]) ?? NaN;
  }

  set(name: string, t: number, value: number): void {
    const slot = this.slotOf(name);
    this.written.add(slot);
    this.touch(t, t);
    this.values[t * this.width + slot] = value;
  }

  /** Over the whole timeline. */
  setSeries(name: string, series: ArrayLike<number>): void {
    const { values, width } = this;
    const slot = this.slotOf(name);
    this.written.add(slot);
    this.touch(0, Infinity);
    for (let t = 0, at = slot; at < values.length; t++, at += width) values[at] = series[t];
  }

  /** Adds `rows[i][k]` to `names[k]` in the period `from + i`. */
  addRows(names: readonly string[], from: number, rows: readonly ArrayLike<number>[]): void {
    const { values, width } = this;
    const slots = names.map((name) => this.slotOf(name));
    for (const slot of slots) this.written.add(slot);
    this.touch(from, from + rows.length - 1);
    rows.forEach((row, i) => {
      for (let k = 0, at = (from + i) * width; k < slots.length; k++) values[at + slots[k]] += row[k];
    });
  }

  /** A copy, over the whole timeline. */
  series(name: string): Float64Array {
    const { values, width, model } = this;
    const { timeline } = this.frame;
    const slot = model.slots.get(name);
    if (slot === undefined) return this.frame.columns.get(name)?.slice() ?? new Float64Array(timeline.length).fill(NaN);
    const series = new Float64Array(timeline.length);
    for (let t = 0, at = slot; at < values.length; t++, at += width) series[t] = values[at];
    return series;
  }

  /** Puts every value back to the frame's. */
  reset(): void {
    this.loadFrame();
    this.written.clear();
  }

  /** Says that it will not be used again, which saves the next one a little time. */
  release(): void {
    this.heap.release();
  }

  /** The values as a frame, which shares its unchanged columns with the first. */
  toFrame(): Frame {
    const { model, width } = this;
    const changed: [string, Float64Array][] = [];
    for (let slot = 0; slot < width; slot++) {
      const column = (slot < model.endogenous.length || this.written.has(slot)) && this.changedColumn(slot);
      if (column) changed.push([model.variables[slot], column]);
    }
    return withColumns(this.frame, changed);
  }

  private changedColumn(slot: number): Float64Array | undefined {
    const { values, width, touched } = this;
    const column = this.columns[slot];
    const end = Math.min(touched.end, column.length - 1);
    let t = touched.start;
    while (t <= end && Object.is(column[t], values[t * width + slot])) t++;
    if (t > end) return undefined;
    const changed = column.slice();
    for (; t <= end; t++) changed[t] = values[t * width + slot];
    return changed;
  }

  protected touch(start: number, end: number): void {
    const { touched } = this;
    touched.start = Math.max(0, Math.min(touched.start, start));
    touched.end = Math.max(touched.end, end);
  }

  protected loadFrame(): void {
    const { values, width, touched } = this;
    const rows = (all: Float64Array): Float64Array => all.subarray(touched.start * width, (touched.end + 1) * width);
    this.heap.copy(rows(values), rows((this.initial ??= this.layOut())));
  }

  private layOut(): Float64Array {
    const { width, columns } = this;
    const values = this.heap.floats(width * this.frame.timeline.length);
    // Most add factors and switches share one array of zeros.
    let zeros: Float64Array | undefined;
    for (let slot = 0; slot < width; slot++) {
      if (columns[slot] !== zeros && !spreadOut(columns[slot], values, slot, width)) zeros = columns[slot];
    }
    return values;
  }
}
