import { cholesky } from '../../numeric/cholesky';
import { entryOf, gram, matrixOf, stacked, transposed, type Matrix } from '../../numeric/matrix';

/**
 * A few invented units with the same cross-products over the periods as the many real ones.
 * A search that looks only at sums over units then takes no longer on a wide panel than on a square one.
 */
export function condensed(variables: Matrix[]): Matrix[] {
  const [{ rows: units, columns: periods }] = variables;
  const size = variables.length * periods;
  const pays = units >= 2 * size && size * variables.length <= 2000;
  if (!pays) return variables;
  const { lower } = cholesky(gram(stacked(variables.map(transposed))));
  return variables.map((_, p) => matrixOf(size, periods, (unit, t) => entryOf(lower, p * periods + t, unit)));
}
