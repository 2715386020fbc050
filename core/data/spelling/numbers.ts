export type DecimalMark = '.' | ',';

export interface SpeltNumber {
  value: number;
  /** A currency or per cent sign that stood beside it. */
  sign?: string;
}

/** Suppressed, not available or not published, as the offices of America, Britain, Australia and France write it. */
const officeMarks = /^(?:\((?:[DLOSX]|NA|NM|ND|[on]|nd|ns)\)|\[(?:[cuwxz]|na|low)\]|ND|n\.?[dp]\.?|n\/d|n\.y\.a\.?)$/;

const missingMarks =
  /^(?:na|n\/a|n\.a\.?|nan|nat|null|<na>|#n\/a|#nv|\.{1,9}|\.{2,3} ?[a-z]|…+\.*|:(?: m)?|-{1,3}|[−–—])$/i;

// Eurostat's letters, and its newer marks of confidentiality. "bn" is billions, and must not vanish.
// Other offices put estimated, forecast, provisional and revised in brackets.
const flags = /\s+(?!bn$)(?:[bcdefinprsuz]{1,3}(?:[|@][CNP])?|[|@][CNP])$|(?<=\S)\s?(?:[([][efprEFPR][)\]]|\[[bu]\])$/;

const longestNumber = 400;

export const isMissingMark = (text: string): boolean =>
  text.length < 12 && (officeMarks.test(text) || missingMarks.test(text.replace(flags, '')));

/** In a column without any number such a mark is a word, as ND is for North Dakota. */
export const isLetteredMark = (text: string): boolean => officeMarks.test(text) && /^\w/.test(text);

const bodies: Record<DecimalMark, RegExp> = {
  '.': /^(?:\d+|[1-9]\d{0,2}(?:(?:,\d{2})*(?:,\d{3})+|(?:[ ']\d{3})+))?(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  ',': /^(?:\d+|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[ ']\d{3})+))?(?:,\d*)?(?:e[+-]?\d+)?$/i,
};

const signs = /^[$€£¥₹%] ?| ?[$€£¥₹%]$/;

function plainCharacters(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[−–‐‑‒]/g, '-')
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ')
    .replace(/’/g, "'");
}

/** A number as people write it: grouped, flagged, in an accountant's brackets, or with a sign of its unit. */
export function readNumber(text: string, mark: DecimalMark): SpeltNumber | undefined {
  if (text.length > longestNumber) return undefined;
  let body = plainCharacters(text).replace(flags, '');
  if (/^[-+]?inf(?:inity)?$/i.test(body)) return { value: body[0] === '-' ? -Infinity : Infinity };
  let sign: string | undefined;
  const takeSign = (found: string): string => ((sign = found.trim()), '');

  body = body.replace(signs, takeSign);
  const negative = /^\((.+)\)$|^- ?(.+)$|^(.+)-$/.exec(body);
  body = negative ? (negative[1] ?? negative[2] ?? negative[3]) : body.replace(/^\+/, '');
  if (!sign) body = body.replace(signs, takeSign);
  if (!/^[.,]?\d/.test(body) || !bodies[mark].test(body)) return undefined;

  const size = Number(mark === '.' ? body.replace(/[, ']/g, '') : body.replace(/[. ']/g, '').replace(',', '.'));
  return Number.isFinite(size) ? { value: negative ? -size : size, sign } : undefined;
}

/** The decimal mark that a number proves; `either` for one like 1.234, and `none` where it makes no difference. */
export function markProvedBy(text: string): DecimalMark | 'either' | 'none' | undefined {
  const [point, comma] = [readNumber(text, '.'), readNumber(text, ',')];
  if (point && comma) return point.value === comma.value ? 'none' : 'either';
  return point ? '.' : comma ? ',' : undefined;
}

const powersOfTen = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * The quick path: digits with at most a minus and a decimal mark, read where they stand. Anything else,
 * a code with a leading zero included, gives NaN and is left to `readNumber`.
 */
export function plainNumberAt(text: string, start: number, end: number, markCode: number): number {
  const negative = text.charCodeAt(start) === 45;
  const first = negative ? start + 1 : start;
  let digits = 0;
  let markAt = -1;
  for (let at = first; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === markCode && markAt < 0) markAt = at;
    else return NaN;
  }
  const whole = (markAt < 0 ? end : markAt) - first;
  if (whole <= 0 || end - first > 40 || (whole > 1 && text.charCodeAt(first) === 48)) return NaN;
  const decimals = markAt < 0 ? 0 : end - markAt - 1;
  // The quotient of two exact doubles is correctly rounded.
  const exact = digits <= Number.MAX_SAFE_INTEGER && decimals < powersOfTen.length;
  const size = exact ? digits / powersOfTen[decimals] : Number(text.slice(first, end).replace(',', '.'));
  return negative ? -size : size;
}

/** The shortest decimal that a 4-byte float stands for: 1.1, and not 1.100000023841858. */
export function fromSinglePrecision(value: number): number {
  if (Number.isInteger(value) || !Number.isFinite(value)) return value;
  for (let digits = 6; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}
