/** The width of a piece of text. */
export type Measure = (text: string) => number;

/** A generous guess in ems, which is the same wherever it is made. */
export const guessEms: Measure = (text) => 0.53 * text.length + 0.16 * text.replace(/[^A-Z0-9%_mw]/g, '').length;

/** The longest start of the text that fits, in whole characters, and at least one. */
function fittingStart(text: string, width: number, measure: Measure): string {
  const characters = [...text];
  let [fits, over] = [1, characters.length + 1];
  while (over - fits > 1) {
    const middle = (fits + over) >> 1;
    if (measure(characters.slice(0, middle).join('')) <= width) fits = middle;
    else over = middle;
  }
  return characters.slice(0, fits).join('');
}

export function shorten(text: string, width: number, measure: Measure): string {
  return measure(text) <= width ? text : `${fittingStart(text, width - measure('…'), measure).trimEnd()}…`;
}

/** Breaks text between words, or inside one that is too long. Past `most` lines it ends in an ellipsis. */
export function wrap(text: string, width: number, measure: Measure, most = Infinity): string[] {
  const lines: string[] = [];
  let rest = text.replace(/[^\S\u00a0]+/g, ' ').replace(/^ | $/g, '');
  while (measure(rest) > width && lines.length < most - 1) {
    const start = fittingStart(rest, width, measure);
    if (start === rest) break;
    const blank = rest.lastIndexOf(' ', start.length);
    const end = blank > 0 ? blank : start.length;
    lines.push(rest.slice(0, end));
    rest = rest.slice(end).trimStart();
  }
  return [...lines, lines.length === most - 1 ? shorten(rest, width, measure) : rest];
}
