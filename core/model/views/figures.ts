import type { Figure } from '../../report/blocks';

/** Rows of a model hold figures of any size, so each has decimals of its own: about five digits. */
export function ownDecimals(value: Figure): { value: Figure; decimals: number } {
  return { value, decimals: value ? Math.min(8, Math.max(0, 4 - Math.floor(Math.log10(Math.abs(value))))) : 0 };
}
