/** Statements on the values `v` of the period that starts at `o`, with the working array `w` from `k` on. */
export type Kernel = (v: Float64Array, o: number, w: Float64Array, k: number) => void;

/** Turns generated code into the value that it stands for. */
type Link = <Result>(code: string) => Result;

/** The engine optimises small functions early, and large ones late or never. */
const charactersToAFunction = 1500;
const manyStatements = 1000;
/** Sharing code pays once a shape serves this many statements on average. */
const usesOfAShape = 4;

/** The brackets ask for compilation at once, which saves parsing each function twice. */
const functionsOf = (parameters: string, bodies: Iterable<string>): string =>
  `[${Array.from(bodies, (body) => `(function(${parameters}){let t=0,d=0;${body}})`).join(',\n')}]`;

function straightLine(statements: readonly string[], link: Link): Kernel {
  const bodies = [''];
  for (const statement of statements) {
    if (bodies[bodies.length - 1].length > charactersToAFunction) bodies.push('');
    bodies[bodies.length - 1] += `${statement};`;
  }
  const parts = link<Kernel[]>(functionsOf('v,o,w,k', bodies));
  return (v, o, w, k) => {
    for (let i = 0; i < parts.length; i++) parts[i](v, o, w, k);
  };
}

type Shape = (
  ...args: [...Parameters<Kernel>, indexes: Int32Array, i: number, numbers: Float64Array, n: number]
) => void;

/**
 * A very large model repeats a few forms of equation over countries or industries. Statements that differ only in
 * their indexes and numbers share one function, which reads those from tables. That spares the engine from
 * optimising megabytes of code. Gives nothing if too few are alike.
 */
function byShape(statements: readonly string[], link: Link): Kernel | undefined {
  const shapes = new Map<string, number>();
  const [indexes, numbers, calls]: number[][] = [[], [], []];
  for (const statement of statements) {
    const [i, n] = [indexes.length, numbers.length];
    const shape = statement
      .replace(
        /\[([ok])?\+?(-?\d+)\]/g,
        (_, base, index) => `[${base ? `${base}+` : ''}a[i+${indexes.push(Number(index)) - 1 - i}]]`,
      )
      .replace(/(?<!\w)\((-?\d[\d.e+-]*)\)/g, (_, value) => `c[n+${numbers.push(Number(value)) - 1 - n}]`);
    if (!shapes.has(shape)) shapes.set(shape, shapes.size);
    calls.push(shapes.get(shape) ?? 0, i, n);
  }
  if (shapes.size * usesOfAShape > statements.length) return undefined;
  const parts = link<Shape[]>(functionsOf('v,o,w,k,a,i,c,n', shapes.keys()));
  const [a, c, program] = [Int32Array.from(indexes), Float64Array.from(numbers), Int32Array.from(calls)];
  return (v, o, w, k) => {
    for (let at = 0; at < program.length; at += 3)
      parts[program[at]](v, o, w, k, a, program[at + 1], c, program[at + 2]);
  };
}

export function linkKernel(statements: readonly string[], link: Link): Kernel {
  return (statements.length >= manyStatements && byShape(statements, link)) || straightLine(statements, link);
}
