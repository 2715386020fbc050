import type { Figure } from '../../blocks/blocks';
import { decimalsToShow } from '../../blocks/format';

/** Rows of a model hold figures of any size, so each has decimals of its own: about five digits. */
export function ownDecimals(value: Figure): { value: Figure; decimals: number } {
  return { value, decimals: value ? Math.min(8, Math.max(0, decimalsToShow(5, Math.abs(value)))) : 0 };
}
