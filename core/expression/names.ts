/** Whether a text can stand in an equation as a variable. */
export const isName = (text: string): boolean => /^[\p{L}_][\p{L}\d_]*$/u.test(text);

/** A name for a column's heading: "Real GDP (bn)" gives REAL_GDP_BN. */
export function nameFor(heading: string): string {
  const words =
    heading
      .normalize()
      .toUpperCase()
      .replaceAll('%', ' PCT ')
      .match(/[\p{L}\d]+/gu) ?? [];
  const name = words.join('_');
  return isName(name) ? name : `_${name}`;
}
