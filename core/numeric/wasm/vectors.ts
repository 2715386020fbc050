/** The inner loops of the solvers. Addresses, strides and offsets are in bytes. */
import { copyMemory, fillMemory, float, int, pair, routine, when, whileTrue, type Code } from './instructions';
import { compileModule, type Module } from './module';

/** Dense rows are worked on eight floats at a time, so this is the room that one needs. */
export const padded = (floats: number): number => Math.ceil(floats / 8) * 8;

export interface Vectors {
  clear(address: number, bytes: number): void;
  copy(target: number, source: number, bytes: number): void;
  /**
   * For each row of the table (from, to, first entry, last entry): out[to] = b[from] + Σ a[entry]·x[offset], where
   * an entry is (index of a, offset). `out` may be `x`, which makes it a substitution.
   */
  sparseRows(table: number, tableEnd: number, a: number, b: number, x: number, out: number): void;
  /** For each (to, from, index of a) of the table: rows[to] += a·rows[from]. */
  addRows(table: number, tableEnd: number, a: number, rows: number, rowBytes: number): void;
  /** target[offsets[i]] += factor·source[i·stride] */
  scatter(target: number, offsets: number, offsetsEnd: number, source: number, stride: number, factor: number): void;
  /**
   * For each row of the target: row = initial + Σ weights[offsets[j]]·matrix[j]. From one row to the next, `initial`
   * and `weights` move on by `stride`.
   */
  combine(
    target: number,
    targetEnd: number,
    rowBytes: number,
    initial: number,
    weights: number,
    stride: number,
    offsets: number,
    offsetsEnd: number,
    matrix: number,
    matrixStride: number,
  ): void;
  /** matrix[i] += column[i]·row */
  addOuter(matrix: number, rowBytes: number, column: number, columnEnd: number, row: number): void;
}

const ints = <Name extends string>(...names: Name[]) =>
  Object.fromEntries(names.map((name) => [name, 'int'])) as Record<Name, 'int'>;

const eightFloats = (each: (offset: number, i: number) => Code): Code => [0, 16, 32, 48].map(each);

const addMultiple = (target: Code, factor: Code, source: Code): Code =>
  eightFloats((at) =>
    pair.store(target, pair.add(pair.load(target, at), pair.multiply(factor, pair.load(source, at))), at),
  );

const sparseRows = () =>
  routine('sparseRows', ints('table', 'tableEnd', 'a', 'b', 'x', 'out'), ({ table, tableEnd, a, b, x, out }, local) => {
    const [entry, last, sum] = [local('int'), local('int'), local('float')];
    const term = float.multiply(float.load(int.add(a, int.load(entry))), float.load(int.add(x, int.load(entry, 4))));
    return whileTrue(
      int.below(table, tableEnd),
      sum.set(float.load(int.add(b, int.load(table)))),
      entry.set(int.load(table, 8)),
      last.set(int.load(table, 12)),
      whileTrue(int.below(entry, last), sum.set(float.add(sum, term)), entry.advance(int.of(8))),
      float.store(int.add(out, int.load(table, 4)), sum),
      table.advance(int.of(16)),
    );
  });

const addRows = () =>
  routine('addRows', ints('table', 'tableEnd', 'a', 'rows', 'rowBytes'), (given, local) => {
    const { table, tableEnd, a, rows, rowBytes } = given;
    const [to, from, end, factor] = [local('int'), local('int'), local('int'), local('pair')];
    return whileTrue(
      int.below(table, tableEnd),
      to.set(int.add(rows, int.load(table))),
      from.set(int.add(rows, int.load(table, 4))),
      factor.set(pair.both(float.load(int.add(a, int.load(table, 8))))),
      end.set(int.add(to, rowBytes)),
      whileTrue(int.below(to, end), addMultiple(to, factor, from), to.advance(int.of(64)), from.advance(int.of(64))),
      table.advance(int.of(12)),
    );
  });

const scatter = () =>
  routine(
    'scatter',
    { ...ints('target', 'offsets', 'offsetsEnd', 'source', 'stride'), factor: 'float' },
    ({ target, offsets, offsetsEnd, source, stride, factor }, local) => {
      const to = local('int');
      return whileTrue(
        int.below(offsets, offsetsEnd),
        to.set(int.add(target, int.load(offsets))),
        float.store(to, float.add(float.load(to), float.multiply(factor, float.load(source)))),
        offsets.advance(int.of(4)),
        source.advance(stride),
      );
    },
  );

const combine = () =>
  routine(
    'combine',
    {
      ...ints('target', 'targetEnd', 'rowBytes', 'initial', 'weights', 'stride'),
      ...ints('offsets', 'offsetsEnd', 'matrix', 'matrixStride'),
    },
    ({ target, targetEnd, rowBytes, initial, weights, stride, offsets, offsetsEnd, matrix, matrixStride }, local) => {
      const [column, next, from, weight] = [local('int'), local('int'), local('int'), local('pair')];
      const sums = [local('pair'), local('pair'), local('pair'), local('pair')];
      return whileTrue(
        int.below(target, targetEnd),
        column.set(int.of(0)),
        whileTrue(
          int.below(column, rowBytes),
          eightFloats((at, i) => sums[i].set(pair.load(int.add(initial, column), at))),
          next.set(offsets),
          from.set(int.add(matrix, column)),
          whileTrue(
            int.below(next, offsetsEnd),
            weight.set(pair.both(float.load(int.add(weights, int.load(next))))),
            eightFloats((at, i) => sums[i].set(pair.add(sums[i], pair.multiply(weight, pair.load(from, at))))),
            next.advance(int.of(4)),
            from.advance(matrixStride),
          ),
          eightFloats((at, i) => pair.store(int.add(target, column), sums[i], at)),
          column.advance(int.of(64)),
        ),
        target.advance(rowBytes),
        initial.advance(stride),
        weights.advance(stride),
      );
    },
  );

const addOuter = () =>
  routine('addOuter', ints('matrix', 'rowBytes', 'column', 'columnEnd', 'row'), (given, local) => {
    const { matrix, rowBytes, column, columnEnd, row } = given;
    const [to, from, factor] = [local('int'), local('int'), local('pair')];
    return whileTrue(
      int.below(column, columnEnd),
      to.set(matrix),
      matrix.advance(rowBytes),
      when(
        float.differs(float.load(column), float.of(0)),
        from.set(row),
        factor.set(pair.both(float.load(column))),
        whileTrue(
          int.below(to, matrix),
          addMultiple(to, factor, from),
          to.advance(int.of(64)),
          from.advance(int.of(64)),
        ),
      ),
      column.advance(int.of(8)),
    );
  });

let compiled: Module<Vectors> | undefined;

export const vectorModule = (): Module<Vectors> =>
  (compiled ??= compileModule([
    routine('clear', ints('address', 'bytes'), ({ address, bytes }) => fillMemory(address, int.of(0), bytes)),
    routine('copy', ints('target', 'source', 'bytes'), ({ target, source, bytes }) =>
      copyMemory(target, source, bytes),
    ),
    ...[sparseRows, addRows, scatter, combine, addOuter].map((make) => make()),
  ]));
