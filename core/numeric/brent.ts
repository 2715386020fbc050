const goldenSection = (3 - Math.sqrt(5)) / 2;

interface Search {
  from: number;
  to: number;
  tolerance: number;
  start?: number;
}

/** A local minimum inside an interval, by parabolas and golden sections (Brent 1973, chapter 5). */
export function brentMinimum(objective: (x: number) => number, search: Search): number {
  let { from, to } = search;
  const trial = (x: number) => ({ x, value: objective(x) });
  let best = trial(search.start ?? from + goldenSection * (to - from));
  let second = best;
  let third = best;
  let step = 0;
  let stepBefore = 0;

  for (;;) {
    const middle = (from + to) / 2;
    const least = Math.sqrt(Number.EPSILON) * Math.abs(best.x) + search.tolerance / 3;
    if (!(Math.abs(best.x - middle) > 2 * least - (to - from) / 2)) return best.x;

    const r = (best.x - second.x) * (best.value - third.value);
    const q = (best.x - third.x) * (best.value - second.value);
    const toVertex = ((best.x - third.x) * q - (best.x - second.x) * r) / (2 * (r - q));
    const vertex = best.x + toVertex;
    if (Math.abs(stepBefore) > least && Math.abs(toVertex) < Math.abs(stepBefore) / 2 && from < vertex && vertex < to) {
      stepBefore = step;
      const nearEnd = Math.min(vertex - from, to - vertex) < 2 * least;
      step = nearEnd ? (best.x < middle ? least : -least) : toVertex;
    } else {
      stepBefore = (best.x < middle ? to : from) - best.x;
      step = goldenSection * stepBefore;
    }

    const next = trial(best.x + (Math.abs(step) >= least ? step : step > 0 ? least : -least));
    if (next.value <= best.value) {
      if (next.x < best.x) to = best.x;
      else from = best.x;
      [best, second, third] = [next, best, second];
    } else {
      if (next.x < best.x) from = next.x;
      else to = next.x;
      if (next.value <= second.value || second === best) [second, third] = [next, second];
      else if (next.value <= third.value || third === best || third === second) third = next;
    }
  }
}
