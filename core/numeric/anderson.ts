import { addScaled, dot } from './matrix';

interface Pair {
  gap: Float64Array;
  image: Float64Array;
}

/**
 * Anderson's acceleration of an iteration x ← g(x): the next x is the mix of the recent images g(x) whose gaps
 * g(x) − x come closest to cancelling (Walker and Ni, 2011). It starts afresh when its memory is full.
 */
export class Anderson {
  /** Differences of successive gaps, made orthonormal, each with the same mix of the differences of images. */
  private history: Pair[] = [];
  private last?: Pair;

  constructor(private readonly memory: number) {}

  forget(): void {
    this.history = [];
    this.last = undefined;
  }

  next(x: Float64Array, image: Float64Array): Float64Array {
    const gap = image.map((value, i) => value - x[i]);
    const { last } = this;
    if (last)
      this.remember({
        gap: gap.map((value, i) => value - last.gap[i]),
        image: image.map((value, i) => value - last.image[i]),
      });
    this.last = { gap, image };
    const mixed = { gap: gap.slice(), image: image.slice() };
    this.projectOut(mixed);
    return mixed.image;
  }

  private projectOut({ gap, image }: Pair): void {
    for (const known of this.history) {
      const share = dot(gap, known.gap);
      addScaled(gap, -share, known.gap);
      addScaled(image, -share, known.image);
    }
  }

  private remember(change: Pair): void {
    if (this.history.length === this.memory) this.history = [];
    const whole = Math.sqrt(dot(change.gap, change.gap));
    this.projectOut(change);
    const novel = Math.sqrt(dot(change.gap, change.gap));
    if (!(novel > 1e-6 * whole)) this.history = [];
    else
      this.history.push({
        gap: change.gap.map((value) => value / novel),
        image: change.image.map((value) => value / novel),
      });
  }
}
