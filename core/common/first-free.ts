/** `wanted`, or if that is taken the first of `numbered(2)`, `numbered(3)`… that is not. */
export function firstFree(wanted: string, numbered: (n: number) => string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let n = 2; isTaken(name); n++) name = numbered(n);
  return name;
}

/** "Name", or else "Name (2)", "Name (3)"… */
export const freeName = (wanted: string, isTaken: (name: string) => boolean): string =>
  firstFree(wanted, (n) => `${wanted} (${n})`, isTaken);
