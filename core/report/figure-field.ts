/** A live figure in a report's text, written as `{GDP 2030 effect}`. */
export interface FigureField {
  variable: string;
  /** A period, `first`, `last`, or the report's `horizon`. */
  period: string;
  /** A datatype, such as `effect`. */
  measure: string;
  decimals?: number;
  /** Counted from 1 among the report's scenarios. Without it, each is named with its figure. */
  scenario?: number;
  /** "−0.8%" in place of "0.8% lower". */
  signed?: boolean;
  /** What a share of GDP is a share of. */
  denominator?: string;
}

export function writeField(field: FigureField): string {
  const { variable, period, measure, decimals, scenario, signed, denominator } = field;
  const options = [
    denominator && `of=${denominator}`,
    signed && 'signed',
    decimals !== undefined && `decimals=${decimals}`,
    scenario && `scenario=${scenario}`,
  ];
  return `{${[variable, period, measure, ...options].filter(Boolean).join(' ')}}`;
}

/** Reads what stands between the braces. Anything else in braces is ordinary text. */
export function readField(text: string): FigureField | undefined {
  const match = /^\s*([\p{L}_][\p{L}\p{N}_.]*)\s+(\d[\dQM-]*|first|last|horizon)((?:\s+\S+)*)\s*$/iu.exec(text);
  if (!match) return undefined;
  const field: FigureField = { variable: match[1].toUpperCase(), period: match[2].toLowerCase(), measure: 'level' };
  for (const word of match[3].toLowerCase().split(/\s+/).filter(Boolean)) {
    const [, option, count] = /^(decimals|scenario)=(\d+)$/.exec(word) ?? [];
    if (option === 'decimals' || option === 'scenario') field[option] = Number(count);
    else if (word.startsWith('of=')) field.denominator = word.slice('of='.length).toUpperCase();
    else if (word === 'signed') field.signed = true;
    else field.measure = word;
  }
  return field;
}
