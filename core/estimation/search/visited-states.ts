import { scramble } from '../../numeric/random';

/** A place in the search: after `step` moves of a path. */
export interface Visit {
  path: number;
  step: number;
}

/**
 * The states that paths have reached. A state is a set of deleted columns and a set of locked ones, in whatever
 * order they came about, and is known by a 60-bit hash that each move updates (Zobrist's).
 */
export class VisitedStates {
  private key = 0;
  private check = 0;
  private readonly places = new Map<number, number>();
  /** Three numbers for each state: its check, path and step. */
  private readonly visits: number[] = [];

  restart(): void {
    this.key = this.check = 0;
  }

  /** Makes a move. Returns the earlier visit to the state that it leads to, or else notes this one. */
  move(column: number, locked: boolean, path: number, step: number): Visit | undefined {
    const code = 4 * column + (locked ? 3 : 1);
    this.key ^= scramble(code) >>> 2;
    this.check ^= scramble(code + 1) >>> 2;
    const { places, visits } = this;
    const at = places.get(this.key);
    if (at !== undefined && visits[at] === this.check) return { path: visits[at + 1], step: visits[at + 2] };
    places.set(this.key, visits.length);
    visits.push(this.check, path, step);
    return undefined;
  }
}
