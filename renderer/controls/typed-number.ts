/**
 * A number as people type it: with a decimal comma, blanks between thousands or the Unicode minus.
 * "1,234" could be either of two numbers, and is none.
 */
export function typedNumber(text: string): number | undefined {
  let plain = text.replace(/\s/g, '').replace('−', '-');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain)) return undefined;
  plain =
    /^[+-]?\d{1,3}(,\d{3})+(\.\d*)?$/.test(plain) && !/^[+-]?0/.test(plain)
      ? plain.replaceAll(',', '')
      : plain.replace(',', '.');
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : undefined;
}
