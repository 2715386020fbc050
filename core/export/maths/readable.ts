// A number with an exponent is taken whole, so that its sign is not read as an operator.
const pieces = /(?<![\p{L}\p{N}_.])[\d.]+e[+-]\d+| ?(\*\*|[<>=!]=|<>|[-+*/=<>]) ?/giu;
const endOfOperand = /[\p{L}\p{M}\p{N}_.)\]]/u;
const signs = new Map([
  ['-', '−'],
  ['*', '·'],
]);

/**
 * An equation for formats that cannot typeset. Blanks around its operators let lines break between terms,
 * and a true minus keeps a lag in one piece.
 */
export function readableEquation(written: string): string {
  const text = written.replace(/\s+/g, ' ').trim();
  return text.replace(pieces, (whole, operator: string | undefined, at: number) => {
    if (!operator) return whole.replace('-', '−');
    if (operator === '**') return '^';
    const sign = signs.get(operator) ?? operator;
    return endOfOperand.test(text.charAt(at - 1)) ? ` ${sign} ` : sign;
  });
}
