import { createRandom } from '../../../core/numeric/random';

const countries = ['Aria', 'Borland', 'Côte Sud', 'Dunmark', 'Estov', 'Finmere', 'Galt', 'Hesse'];

/** A panel in which log emissions follow last year's and GDP, and Borland's fall by 0.3 from 2012. */
export function panelCsv(lastYear = 2019) {
  const lines = ['country,year,emissions,gdp,regime'];
  countries.forEach((country, i) => {
    const random = createRandom(7, i);
    let [emitted, income] = [4 + i / 5, 3];
    for (let year = 2000; year <= lastYear; year++) {
      income += 0.02 + 0.06 * random.normal();
      const policy = country === 'Borland' && year >= 2012 ? -0.3 : 0;
      emitted = 0.5 + i / 10 + 0.5 * emitted + 0.5 * income + policy + 0.02 * random.normal();
      lines.push([country, year, Math.exp(emitted), Math.exp(income), random.uniform() < 0.5 ? 'dry' : 'wet'].join());
    }
  });
  return lines.join('\n');
}

/** Quarterly accounts in which consumption and imports follow income. */
export function accountsCsv() {
  const random = createRandom(11);
  const lines = ['quarter,Income,Consumption,Imports,Balance'];
  let [income, consumption] = [5, 4.6];
  for (let t = 0; t < 72; t++) {
    income += 0.005 + 0.015 * random.normal();
    consumption = 0.3 + 0.5 * consumption + 0.4 * income + (t >= 40 ? 0.05 : 0) + 0.005 * random.normal();
    const imports = Math.exp(0.9 * consumption - 1 + 0.01 * random.normal());
    const balance = 10 * (income - 5.2) + 0.2 * random.normal();
    lines.push([`${2002 + (t >> 2)}Q${(t % 4) + 1}`, Math.exp(income), Math.exp(consumption), imports, balance].join());
  }
  return lines.join('\n');
}
