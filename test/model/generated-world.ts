import { createRandom } from '../../core/numeric/random';

/**
 * An invented world of nonlinear economies. Each has 400 equations for its 20 industries, 103 of them
 * simultaneous, and all are joined by trade within the period. The data hold 2000 and 2001, and only the
 * exogenous paths after that, so a solve has no first guess but the year before.
 */
export function generatedWorld(countries: number, periods = 100, industries = 20) {
  const random = createRandom(7);
  const lines: string[] = [];
  const history = new Map<string, number>();
  const paths = new Map<string, (t: number) => number>();
  const about = (value: number) => (value * (0.8 + 0.4 * random.uniform())).toFixed(4);
  const sum = (terms: string[]) => `(${terms.join(' + ')})`;
  const equation = (name: string, start: number, text: string) => {
    history.set(name, start);
    lines.push(text.replaceAll('@', name));
  };

  for (let c = 0; c < countries; c++) {
    const of = (name: string, i?: number, country = c) => `C${country}_${name}${i === undefined ? '' : i % industries}`;
    const all = (name: string) => sum(Array.from({ length: industries }, (_, i) => of(name, i)));
    const partners = [1, 2, 5, 11].map((step) => (c + step) % countries);
    const phase = 6 * random.uniform();
    paths.set(of('G'), (t) => 20 * 1.015 ** t * (1 + 0.04 * Math.sin(t / 2 + phase)));
    paths.set(of('TREND'), (t) => 100 * 1.015 ** t);
    equation(of('GDP'), 100 * industries, `@ = ${all('Y')}`);
    equation(of('CPI'), 1, `@ = ${all('P')}/${industries}`);
    equation(of('W'), 1, `DLOG(@) = 0.01 + 0.4*DLOG(${of('CPI')}) + 0.1*LOG(${all('L')}/${industries})`);
    for (let i = 0; i < industries; i++) {
      const [Y, C, M, X, P, L] = ['Y', 'C', 'M', 'X', 'P', 'L'].map((name) => of(name, i));
      const real = `${P}/${of('CPI')}`;
      equation(
        Y,
        100,
        `@ = ${C} + ${of('G')} + ${X} - ${M} + ${about(0.1)}*${of('Y', i + 1)} + ${about(0.1)}*${of('Y', i + 7)}`,
      );
      equation(
        C,
        60,
        `<ADD> LOG(@) = 0.5*LOG(@(-1)) + 0.5*LOG(${about(0.6)}*${of('GDP')}/${industries}) - ${about(0.3)}*LOG(${real})`,
      );
      equation(M, 20, `@ = 0.2*${Y}*(${P}/${of('CPI', undefined, partners[0])})**${about(0.4)}`);
      equation(X, 20, `@ = ${sum(partners.map((partner) => of('M', i, partner)))}/4`);
      equation(
        P,
        1,
        `DLOG(@) = 0.5*DLOG(${of('W')}) + ${about(0.05)}*LOG(${Y}/${of('TREND')}) - 0.2*LOG(@(-1)/${of('W')}(-1))`,
      );
      if (i > 0) equation(L, 1, `LOG(@) = 0.6*LOG(@(-1)) + 0.3*LOG(${Y}(-1)/${of('TREND')}(-1))`);
      else equation(L, 1, `LOG(@) = 0.6*LOG(@(-1)) + 0.3*LOG(${Y}/${of('TREND')})`);
      for (let k = 0; k < (i < 3 ? 13 : 14); k++) {
        const source = k === 0 ? Y : of(`R${k - 1}_`, i);
        const forms = [
          `DLOG(@) = ${about(0.7)}*DLOG(${source}) - 0.1*LOG(@(-1)/${source}(-1))`,
          `@ = ${source}**0.6*(${Y}*${real})**0.4`,
          `@ = 0.8*@(-1) + 0.2*${source}*EXP(${about(0.1)}*(${L} - 1))`,
        ];
        equation(of(`R${k}_`, i), 100, forms[k % 3]);
      }
    }
  }

  const header = ['year', ...history.keys(), ...paths.keys()];
  const rows = Array.from({ length: periods + 2 }, (_, t) => [
    2000 + t,
    ...Array.from(history.values(), (value) => (t < 2 ? value : NaN)),
    ...Array.from(paths.values(), (path) => path(t)),
  ]);
  return {
    source: lines.join('\n'),
    data: {
      timeline: { frequency: 'annual' as const, first: 2000, length: rows.length },
      columns: new Map(header.slice(1).map((name, j) => [name, Float64Array.from(rows, (row) => row[j + 1])])),
    },
    window: { start: 2, end: periods + 1 },
    csv: () => [header, ...rows].map((row) => row.join(',').replaceAll('NaN', '')).join('\n'),
  };
}
