import { paper } from '../draw/press';

export const sliderStyle = (): string => `
#sliders { position: sticky; bottom: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 4px 24px; max-height: 40vh; margin-top: 24px; padding: 10px 16px; overflow: auto; border-radius: 8px 8px 0 0; background: ${paper.shade}; font-size: 13px }
#sliders label { display: grid; flex: 1 1 200px; align-content: space-between; gap: 0 }
#sliders input { accent-color: ${paper.accent} }
#sliders div { display: flex; flex: 100%; align-items: center; gap: 12px }
.faded { opacity: 0.3 }
`;

/** Between its stops a slider's effect is a straight line, and the effects of several are added. Words are never mixed. */
export const sliderScript = (): string => `
const panel = document.getElementById('sliders');
const { sliders, moved, notes, marks } = JSON.parse(panel.dataset.solved);
const inputs = [...panel.querySelectorAll('input')];
for (const block of moved) block.original = document.querySelector('[data-block="' + block.place + '"]').innerHTML;
function written(value, decimals, signed) {
  const digits = Math.abs(value).toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals ?? 8 });
  return (/[1-9]/.test(digits) ? (value < 0 ? '−' : signed ? '+' : '') : '') + digits.replace(/[.,]/g, (mark) => marks[mark === '.' ? 0 : 1]);
}
function draw(svg, place, { x, series, stacked, ticks, levels = [] }, figures) {
  const { width, height } = svg.viewBox.baseVal;
  const paths = series.map(({ label }) => x.map((period) => figures[place + ' ' + period + ' ' + label][0]));
  const bars = series.filter(({ mark }) => mark === 'bar').length;
  const piles = x.map(() => [0, 0]);
  const feet = paths.map((values, i) => values.map((value, t) => (stacked && series[i].mark === 'bar' ? (piles[t][+(value < 0)] += value) - value : 0)));
  const all = [...paths.flat().filter((value) => value !== null), ...levels.map(({ y }) => y), ...(bars || paths.flat().includes(0) ? piles.flat() : [])];
  const span = Math.max(...all) - Math.min(...all) || 1;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * [1, 2, 5, 10].find((times) => span / (times * power) <= 5);
  const low = Math.floor(Math.min(...all) / step), high = Math.max(low + 1, Math.ceil(Math.max(...all) / step));
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const left = 12 + 7 * Math.max(...[low, high].map((k) => written(k * step, decimals).length)), right = width - (bars ? 10 : 52);
  const slot = (right - left) / Math.max(1, x.length - (bars ? 0 : 1));
  const across = (t) => left + (t + (bars ? 0.5 : 0)) * slot;
  const up = (value) => 8 + ((high - value / step) / (high - low)) * (height - 32);
  const add = (name, attributes, text) => {
    const made = svg.appendChild(document.createElementNS(svg.namespaceURI, name));
    for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
    if (text) made.textContent = text;
  };
  const letter = (text, at, y, anchor, more) => add('text', { x: at, y, 'text-anchor': anchor, 'font-size': 12, fill: '${paper.muted}', ...more }, text);
  svg.replaceChildren();
  svg.removeAttribute('aria-label');
  for (let k = low; k <= high; k++) {
    add('path', { d: 'M' + left + ' ' + up(k * step) + 'H' + right, stroke: k ? '${paper.grid}' : '${paper.muted}' });
    letter(written(k * step, k ? decimals : 0), left - 6, up(k * step) + 4, 'end');
  }
  for (const { value, label } of ticks) letter(label, across(value), height - 6, 'middle');
  for (const { y, label } of levels) {
    add('path', { d: 'M' + left + ' ' + up(y) + 'H' + right, stroke: '${paper.muted}', 'stroke-dasharray': '4 3' });
    letter(label, left + 4, up(y) - 4, 'start');
  }
  const ends = [];
  let bar = 0;
  series.forEach(({ label, mark, colour, dashed }, i) => {
    const own = { 'data-series': label, class: off.has(label) ? 'off' : '' };
    if (mark === 'bar') {
      const breadth = (0.8 * slot) / (stacked ? 1 : bars), shift = stacked ? 0 : bar++ * breadth;
      const d = paths[i].map((value, t) => 'M' + (across(t) - 0.4 * slot + shift) + ' ' + up(feet[i][t]) + 'h' + breadth + 'V' + up(feet[i][t] + value) + 'h' + -breadth + 'Z');
      return add('path', { ...own, d: d.join(''), fill: colour });
    }
    const d = paths[i].map((value, t) => (value === null ? '' : (t && paths[i][t - 1] !== null ? 'L' : 'M') + across(t) + ' ' + up(value) + 'h0'));
    add('path', { ...own, d: d.join(''), fill: 'none', stroke: colour, 'stroke-width': 2, 'stroke-linecap': 'round', 'stroke-dasharray': dashed ? '5 4' : 'none' });
    if (!bars && paths[i].at(-1) !== null) ends.push({ value: paths[i].at(-1), more: { ...own, fill: colour, 'font-weight': 600 } });
  });
  let above = -Infinity;
  for (const { value, more } of ends.sort((a, b) => b.value - a.value)) letter(written(value, decimals + 1), right + 6, (above = Math.max(up(value) + 4, above + 13)), 'start', more);
  svg.spots = x.map((period, t) => [across(t - 0.5), 0, across(t + 0.5), height, period, series.flatMap(({ label, colour }, i) => (paths[i][t] === null ? [] : [[label, written(paths[i][t], decimals + 1), colour]]))]);
}
function show() {
  const shifts = sliders.flatMap(({ value: rest, stops }, i) => {
    const { step } = inputs[i].dataset, given = Number(inputs[i].value);
    const value = stops.includes(given) ? given : Number((Math.round(given / step) * step).toPrecision(10));
    inputs[i].labels[0].querySelector('b').textContent = written(value);
    const to = Math.max(1, stops.findIndex((stop) => stop >= value));
    const share = (value - stops[to - 1]) / (stops[to] - stops[to - 1]);
    return value === rest ? [] : { i, stops, weights: [[to - 1, 1 - share], [to, share]].filter(([, weight]) => weight > 1e-9) };
  });
  const isSolved = shifts.length === 1 && shifts[0].weights.length === 1;
  let hasFaded = false;
  for (const block of moved) {
    const element = document.querySelector('[data-block="' + block.place + '"]');
    const used = shifts.flatMap(({ i, weights }) => weights.flatMap(([stop, weight]) => (block.stops[i][stop] ? { ...block.stops[i][stop], weight } : [])));
    const isOne = used.length === 1 && used[0].weight > 1 - 1e-9;
    const isMixed = used.length > 0 && used.every(({ figures }) => figures);
    const isFaded = used.length > 0 && !isMixed && !(isOne && used[0].html);
    element.innerHTML = (isOne && used[0].html) || block.original;
    element.classList.toggle('faded', isFaded);
    hasFaded ||= isFaded;
    for (const box of element.querySelectorAll('input')) box.checked = !off.has(box.value);
    for (const part of element.querySelectorAll('[data-series]')) part.classList.toggle('off', off.has(part.dataset.series));
    if (!isMixed) continue;
    const title = block.title && element.querySelector('h2, h3');
    if (title && isOne) title.textContent = used[0].title;
    else if (title) title.classList.toggle('faded', used.some((one) => one.title !== block.title));
    const mixed = (key, value, k) => (value === null ? null : used.reduce((sum, { figures, weight }) => sum + weight * ((figures[key]?.[k] ?? 0) - value), value));
    const figures = Object.fromEntries(Object.entries(block.figures).map(([key, values]) => [key, values.map((value, k) => mixed(key, value, k))]));
    if (block.panels) element.querySelectorAll('figure > svg').forEach((svg, place) => draw(svg, place, block.panels[place], figures));
    else element.querySelectorAll('tbody td, dd b').forEach((cell, k) => figures.all[k] === null || (cell.firstChild.textContent = written(figures.all[k], block.decimals[k], block.signed)));
  }
  const between = shifts.filter(({ weights }) => weights.length > 1).map(({ stops, weights }) => notes.between.replace(/\\{(\\d)\\}/g, (_, k) => written(stops[weights[k][0]])));
  panel.querySelector('[role=status]').textContent = [isSolved && notes.solved, ...between, shifts.length > 1 && notes.several, hasFaded && notes.faded].filter(Boolean).join(' ');
}
panel.addEventListener('input', show);
panel.querySelector('button').addEventListener('click', () => {
  inputs.forEach((input, i) => (input.value = sliders[i].value));
  show();
});
show();
`;
