import { paper } from '../draw/press';
import { fontStack } from '../draw/svg';

export const pageStyle = (): string => `
* { box-sizing: border-box }
body { max-width: 1008px; margin: 0 auto; padding: 40px 24px 80px; background: #fff; color: ${paper.ink}; font: 15px/1.5 ${fontStack()}; overflow-wrap: break-word }
header img { float: right; max-width: 180px; max-height: 60px }
header::after { display: block; clear: both; content: '' }
.marking { color: ${paper.tones.bad}; font-weight: 600; text-align: center }
footer { margin-top: 40px }
section img { max-width: 100%; max-height: 560px }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(300px, 1fr)); align-items: start; column-gap: 28px }
header { padding-bottom: 14px; border-bottom: 2px solid ${paper.accent} }
h1, h2, h3, p, ul, figure, dl, dd { margin: 0 }
h1 { font-size: 30px; line-height: 1.2 }
[data-block] > h2 { margin-top: 40px; font-size: 22px; break-after: avoid }
section :is(h2, h3) { font-size: 16px }
section { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; margin-top: 22px }
section > p, ul { max-width: 80ch; white-space: pre-line }
small, dt, .aside, thead { color: ${paper.muted} }
small { display: block; font-size: 13px }
${Object.entries(paper.tones)
  .map(
    ([tone, colour]) =>
      `.${tone} { color: ${colour} } section.${tone} { padding: 10px 14px; border-radius: 6px; background: ${colour}14 }`,
  )
  .join('\n')}
dl { display: grid; grid-template-columns: repeat(var(--columns), minmax(0, 1fr)); gap: 10px }
dl div { display: grid; grid-row: span 3; grid-template-rows: subgrid; gap: 0; padding: 10px 14px; border-radius: 6px; background: ${paper.shade}; font-size: 13px }
dd b { font-size: 25px }
.wide { overflow-x: auto }
.equation { padding-left: 2em; font-size: 17px; text-indent: -2em }
.equation span { display: inline-block; text-indent: 0 }
math { margin: 0.3em 0 }
mtd { text-align: left }
table { min-width: 50%; border-collapse: collapse; border-bottom: 1px solid ${paper.axis}; font-size: 13.5px }
th, td { padding: 3px 10px; text-align: left }
tr > :first-child { position: sticky; left: 0; padding-left: 0; background: #fff }
.words { min-width: 17em }
thead th { vertical-align: bottom; border-bottom: 1px solid ${paper.axis} }
thead th[colspan] { text-align: center }
tbody th { padding-top: 10px; border-bottom: 1px solid ${paper.grid} }
.total { border-top: 1px solid ${paper.grid}; font-weight: 600 }
.figure { text-align: right; font-variant-numeric: tabular-nums }
td.figure { white-space: nowrap }
td span, th span { display: inline-block; text-align: left; font-variant-numeric: normal }
.panels { display: grid; grid-template-columns: repeat(var(--columns), minmax(0, 1fr)); gap: 12px 24px }
figure { display: grid; grid-row: span 2; grid-template-rows: subgrid; gap: 2px; break-inside: avoid }
figcaption { font-size: 14px }
figcaption small { display: inline }
svg[role] { display: block; max-width: 100%; height: auto }
.switches { display: flex; flex-wrap: wrap; gap: 2px 18px; font-size: 13px }
nav.switches { position: sticky; top: 0; z-index: 1; padding: 10px 0; border-bottom: 1px solid ${paper.grid}; background: #fff }
label { display: flex; align-items: center; gap: 5px; cursor: pointer }
input { margin: 0 }
i.key { display: inline-block; width: 11px; height: 11px; margin-right: 5px; border-radius: 2px }
.off { display: none }
#tip { position: fixed; z-index: 2; padding: 6px 10px; border: 1px solid ${paper.grid}; border-radius: 6px; background: #fff; box-shadow: 0 4px 16px #0002; font-size: 13px; pointer-events: none }
#tip output { float: right; margin-left: 16px }
@media screen and (max-width: 640px) { .panels { --columns: 1 !important } dl { --columns: 2 !important } }
@media print { nav.switches { display: none } body { padding: 0 } }
`;

/** Switches and tooltips. Users' text reaches the page only as text nodes. */
export const pageScript = `
const off = new Set();
const tip = document.getElementById('tip');
addEventListener('change', ({ target }) => {
  if (target.type !== 'checkbox') return;
  off[target.checked ? 'delete' : 'add'](target.value);
  for (const box of document.querySelectorAll('[type=checkbox]')) box.checked = !off.has(box.value);
  for (const part of document.querySelectorAll('[data-series]')) part.classList.toggle('off', off.has(part.dataset.series));
});
function make(name, text, parent) {
  const made = parent.appendChild(document.createElement(name));
  made.textContent = text;
  return made;
}
function follow({ target, clientX, clientY }) {
  const picture = target.closest?.('svg[data-spots]');
  tip.hidden = true;
  if (!picture) return;
  picture.spots ??= JSON.parse(picture.dataset.spots);
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM().inverse());
  const spot = picture.spots.find(([left, top, right, bottom]) => x >= left && x <= right && y >= top && y <= bottom);
  if (!spot) return;
  tip.replaceChildren();
  make('b', spot[4], tip);
  for (const [label, text, colour] of spot[5].filter(([label]) => !off.has(label))) {
    const line = make('div', '', tip);
    if (colour) Object.assign(make('i', '', line), { className: 'key' }).style.background = colour;
    make('span', label, line);
    make('output', text, line);
  }
  tip.hidden = false;
  tip.style.left = (clientX + tip.offsetWidth + 30 > innerWidth ? clientX - tip.offsetWidth - 14 : clientX + 14) + 'px';
  tip.style.top = Math.min(clientY + 12, innerHeight - tip.offsetHeight - 8) + 'px';
}
addEventListener('pointermove', follow);
addEventListener('pointerdown', follow);
`;
