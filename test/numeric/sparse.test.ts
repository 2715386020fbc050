import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Gmres } from '../../core/numeric/gmres';
import { createRandom } from '../../core/numeric/random';
import { multiplySparse, SparseLu } from '../../core/numeric/sparse-lu';
import { Heap } from '../../core/numeric/wasm/heap';
import { SquareMatrix } from '../../core/numeric/wasm/square-matrix';

/** Each row's largest entry is `shift` places right of the diagonal, so that any shift needs pivoting. */
function system(seed, size, shift) {
  const random = createRandom(seed);
  const rows = Array.from({ length: size }, (_, i) => [
    [(i + shift) % size, 1],
    ...[1, 2, 3].map(() => [random.below(size), 0.6 * (random.uniform() - 0.5)]),
  ]);
  const entries = rows.flat();
  const matrix = {
    size,
    rowStart: Int32Array.from({ length: size + 1 }, (_, i) => 4 * i),
    columns: Int32Array.from(entries, ([column]) => column),
    values: Float64Array.from(entries, ([, value]) => value),
  };
  const [x, b] = [Float64Array.from(rows, random.normal), new Float64Array(size)];
  multiplySparse(matrix, x, b);
  return { rows, matrix, x, b };
}

const forAll = (check) =>
  fc.assert(fc.property(fc.nat(), fc.integer({ min: 1, max: 80 }), fc.nat(2), check), { seed: 1, numRuns: 40 });
const closeTo = (x) => Array.from(x, (value) => expect.closeTo(value, 6));

test('exact sparse factors solve a system, with pivoting', () =>
  forAll((seed, size, shift) => {
    const { matrix, x, b } = system(seed, size, shift);
    const found = new Float64Array(size);
    SparseLu.factorise(matrix).solve(b, found);
    expect([...found]).toEqual(closeTo(x));
  }));

test('GMRES mends rough factors', () =>
  forAll((seed, size) => {
    const { matrix, x, b } = system(seed, size, 0);
    const found = new Float64Array(size);
    expect(new Gmres(size).solve(matrix, SparseLu.factorise(matrix, 0.1), b, found, 1e-10, 30)).toBeLessThan(1e-10);
    expect([...found]).toEqual(closeTo(x));
  }));

test('the factors of a system solve its leading block', () => {
  const values = Float64Array.of(2, 1, 1, 1, 3, 1, 1, 1, 4);
  const columns = Int32Array.from(values, (_, i) => i % 3);
  const found = Float64Array.of(7, 7, 7);
  SparseLu.factorise({ size: 3, rowStart: Int32Array.of(0, 3, 6, 9), columns, values }).solve(
    Float64Array.of(4, 7),
    found,
  );
  expect([...found]).toEqual(closeTo([1, 2, 0]));
});

test('a matrix is inverted in place', () =>
  forAll((seed, size, shift) => {
    const { rows, x, b } = system(seed, size, shift);
    const transposed = new SquareMatrix(new Heap(), size);
    rows.forEach((row, i) => row.forEach(([j, value]) => (transposed.values[j * transposed.stride + i] += value)));
    expect(transposed.invert()).toBeGreaterThan(1e-12);
    const [right, found] = [transposed.vector(), transposed.vector()];
    right.set(b);
    transposed.combineRows(right, found);
    expect([...found.subarray(0, size)]).toEqual(closeTo(x));
  }));

test('a singular matrix is told', () => {
  const values = Float64Array.of(1, 2, 2, 4);
  expect(
    SparseLu.factorise({ size: 2, rowStart: Int32Array.of(0, 2, 4), columns: Int32Array.of(0, 1, 0, 1), values }),
  ).toBeUndefined();
  const dense = new SquareMatrix(new Heap(), 2);
  dense.values.set([1, 2]);
  dense.values.set([2, 4], dense.stride);
  expect(dense.invert()).toBe(0);
});

test('heaps that take turns in a memory keep their arrays, also when it grows', () => {
  const heaps = [1, 2, 3, 4, 5].map((value) => {
    const heap = new Heap();
    return { heap, value, array: heap.floats(300_000 * value).fill(value) };
  });
  for (const { heap, value, array } of [...heaps, ...heaps.toReversed()]) {
    heap.enter();
    expect([array[0], array.at(-1), heap.floats(1000).at(-1)]).toEqual([value, value, 0]);
  }
});
