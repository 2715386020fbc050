import {
  inRows,
  type Block,
  type ChartBlock,
  type FiguresBlock,
  type Image,
  type TableBlock,
  type TextBlock,
} from '../../blocks/blocks';
import { addressOf } from '../../blocks/image';
import { wordIn } from '../../blocks/locale';
import { describeNetwork, describePanel } from '../chart/describe';
import { gridOf } from '../chart/grid';
import { chartEntries, legendOf, networkLegend, type LegendEntry } from '../chart/legend';
import { panelDrawing } from '../draw/chart';
import { rounded, type Drawing } from '../draw/drawing';
import { paper } from '../draw/press';
import { drawNetwork } from '../draw/picture';
import { svgOf } from '../draw/svg';
import { figuresInRow, formatNumber } from '../../blocks/format';
import { element, escaped } from '../markup';
import { mathmlOf } from '../maths/mathml';
import { typeset } from '../maths/typeset';
import { captionOf, indentOf, tableText } from '../../blocks/table-text';
import type { BlockDocument } from '../document';
import { sliderScript, sliderStyle } from './html-slider-script';
import { slidersHtml } from './html-sliders';
import { pageScript, pageStyle } from './html-page';

const [pageWidth, fontSize] = [960, 12];

/** The scenario that a label names, if it names one. */
type ScenarioOf = (label: string | undefined) => string | undefined;

const optional = (name: string, text: string | undefined): string => (text ? element(name, {}, escaped(text)) : '');

const imageHtml = (image: Image, description = ''): string =>
  `<img src="${escaped(addressOf(image))}" alt="${escaped(description)}">`;

function textHtml({ paragraphs }: TextBlock): string {
  return paragraphs
    .map(({ runs, bullet }, i) => {
      const content = runs.map(({ text, bold, italic }) => {
        const inner = italic ? element('em', {}, escaped(text)) : escaped(text);
        return bold ? element('strong', {}, inner) : inner;
      });
      if (!bullet) return element('p', {}, ...content);
      return `${paragraphs[i - 1]?.bullet ? '' : '<ul>'}${element('li', {}, ...content)}${paragraphs[i + 1]?.bullet ? '' : '</ul>'}`;
    })
    .join('');
}

function figuresHtml({ figures, locale }: FiguresBlock): string {
  const cards = figures.map((figure) => {
    const value = element(
      'dd',
      {},
      optional('b', formatNumber(figure.value, { ...figure, locale })),
      ' ',
      escaped((figure.value !== null && figure.unit) || ''),
    );
    return element(
      'div',
      {},
      element('dt', {}, escaped(figure.label)),
      value,
      element('dd', { class: 'aside' }, escaped(figure.note ?? '')),
    );
  });
  return element('dl', { style: `--columns:${Math.max(2, figuresInRow(figures.length))}` }, ...cards);
}

function tableHtml(table: TableBlock, scenarioOf: ScenarioOf): string {
  const text = tableText(table);
  const shown = table.rows.map((row) => (row.style === 'caption' ? [] : text.cells(row)));
  const suffixes = table.columns.map((_, i) =>
    shown.reduce((most, cells) => Math.max(most, cells[i]?.suffix.length ?? 0), 0),
  );
  const hanging = (suffix: string, i: number): string =>
    suffixes[i] ? element('span', { style: `min-width:${suffixes[i] / 2}em` }, escaped(suffix)) : '';
  // Under a caption that spans them, single columns cannot be taken out.
  const owners = table.columns.map(({ group, label }) => scenarioOf(text.groups ? group : label));
  const groups = text.groups?.map(({ label, span }) =>
    label ? element('th', { colspan: span, 'data-series': scenarioOf(label) }, escaped(label)) : '<td></td>',
  );
  const labels = table.columns.map(({ label }, i) =>
    element(
      'th',
      { scope: 'col', class: text.numeric[i] && 'figure', 'data-series': owners[i] },
      escaped(label),
      hanging('', i),
    ),
  );
  let caption: string | undefined;
  const rows = table.rows.map((row, place) => {
    if (row.style === 'caption') {
      caption = scenarioOf(captionOf(row));
      return element(
        'tr',
        { 'data-series': caption },
        element('th', { colspan: labels.length }, escaped(captionOf(row))),
      );
    }
    const cells = shown[place].map((cell, i) => {
      const classes = [
        text.numeric[i] ? 'figure' : cell.text.length > 24 && 'words',
        cell.bracketed && 'aside',
        cell.tone,
      ].filter(Boolean);
      return element(
        'td',
        {
          class: classes.join(' ') || undefined,
          style: i === 0 && indentOf(row) > 0 && `padding-left:${1.2 * indentOf(row)}em`,
          'data-series': owners[i],
        },
        escaped(cell.text),
        hanging(cell.suffix, i),
      );
    });
    const owner = caption ?? scenarioOf(shown[place][0]?.text) ?? scenarioOf(shown[place][1]?.text);
    return element('tr', { class: row.style, 'data-series': owner }, ...cells);
  });
  const head = element('thead', {}, groups ? element('tr', {}, ...groups) : '', element('tr', {}, ...labels));
  return element('div', { class: 'wide' }, element('table', {}, head, element('tbody', {}, rows.join(''))));
}

function pictureHtml(drawing: Drawing, description: string): string {
  const spots = (drawing.spots ?? []).map(({ left, top, right, bottom, title, entries }) => [
    ...[left, top, right, bottom].map(rounded),
    title,
    entries.slice(0, 12).map(({ label, text, colour }) => [label, text, colour]),
  ]);
  return svgOf(drawing, description, {
    'data-spots': spots.length <= 20_000 ? JSON.stringify(spots) : undefined,
    xmlns: undefined,
  });
}

const switchHtml = ({ label, colour, series = label }: Omit<LegendEntry, 'shape'>): string =>
  element(
    'label',
    {},
    `<input type="checkbox" checked autocomplete="off" value="${escaped(series)}" style="accent-color:${colour}">`,
    escaped(label),
  );

function chartHtml(chart: ChartBlock, scenarioOf: ScenarioOf, width: number): string {
  const grid = gridOf(chart, width, fontSize);
  const panels = chart.panels.map((panel) =>
    element(
      'figure',
      { 'data-series': scenarioOf(panel.title) },
      element('figcaption', {}, optional('b', panel.title), ' ', optional('small', panel.unit)),
      pictureHtml(panelDrawing(panel, grid, fontSize, true), describePanel(panel)),
    ),
  );
  const switches = legendOf(chart, paper, false).map(switchHtml);
  return (
    (switches.length > 0 ? element('div', { class: 'switches' }, ...switches) : '') +
    element('div', { class: 'panels', style: `--columns:${grid.columns}` }, ...panels)
  );
}

async function bodyHtml(
  block: Exclude<Block, { type: 'heading' }>,
  scenarioOf: ScenarioOf,
  width: number,
): Promise<string> {
  switch (block.type) {
    case 'text':
      return textHtml(block);
    case 'figures':
      return figuresHtml(block);
    case 'table':
      return tableHtml(block, scenarioOf);
    case 'chart':
      return chartHtml(block, scenarioOf, width);
    case 'image':
      return imageHtml(block.image, block.description);
    case 'network': {
      const keys = networkLegend(block, paper).map(({ label, colour }) =>
        element('span', {}, element('i', { class: 'key', style: `background:${colour}` }), escaped(label)),
      );
      return (
        element('div', { class: 'switches' }, ...keys) +
        pictureHtml(await drawNetwork(block, width, 1200), describeNetwork(block))
      );
    }
    case 'equation': {
      const maths = typeset(block);
      return maths ? element('div', { class: 'equation wide' }, mathmlOf(maths)) : optional('p', block.text);
    }
  }
}

/** One page that loads nothing. */
export async function writeHtml({
  title,
  subtitle,
  blocks,
  scenarios = [],
  locale,
  sliders = [],
  house = {},
}: BlockDocument): Promise<string> {
  const scenarioOf: ScenarioOf = (label) => (label !== undefined && scenarios.includes(label) ? label : undefined);
  const entries = blocks.flatMap((block) => (block.type === 'chart' ? chartEntries(block, paper) : []));
  const switches = scenarios.map((label) =>
    switchHtml(entries.find((entry) => entry.label === label) ?? { label, colour: paper.accent }),
  );
  const firstHeading = blocks.findIndex(({ type }) => type === 'heading');
  async function sectionHtml(block: Block, width: number): Promise<string> {
    if (block.type === 'heading') return optional('h2', block.text);
    const level = firstHeading >= 0 && blocks.indexOf(block) > firstHeading ? 'h3' : 'h2';
    const titles = optional(level, block.title) + optional('small', block.subtitle);
    const body = await bodyHtml(block, scenarioOf, width);
    return element(
      'section',
      { class: block.type === 'text' && block.tone },
      titles && element('div', {}, titles),
      body,
      optional('small', block.foot),
    );
  }
  const sections: string[] = [];
  for (const row of inRows(blocks, (block) => block)) {
    const parts = await Promise.all(
      row.map(async (block) =>
        element(
          'div',
          { 'data-block': blocks.indexOf(block) },
          await sectionHtml(block, row.length > 1 ? pageWidth / 2 - 14 : pageWidth),
        ),
      ),
    );
    sections.push(row.length > 1 ? element('div', { class: 'pair' }, ...parts) : parts[0]);
  }
  return `<!doctype html>
<html lang="${escaped(locale?.language ?? 'en-GB')}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${escaped(title)}</title>
<style>${pageStyle()}${sliders.length > 0 ? sliderStyle() : ''}</style>
</head>
<body>
${house.marking ? element('p', { class: 'marking' }, escaped(house.marking)) : ''}
<header>${house.logo ? imageHtml(house.logo) : ''}${optional('h1', title)}${optional('small', subtitle)}</header>
${switches.length > 1 ? element('nav', { class: 'switches', 'aria-label': 'Scenarios' }, optional('b', wordIn(locale, 'Show')), ...switches) : ''}
<main>
${sections.join('\n')}
</main>
${sliders.length > 0 ? await slidersHtml(sliders, blocks, locale, (block) => sectionHtml(block, pageWidth)) : ''}
<footer>${optional('small', house.footer)}</footer>
<div id="tip" role="tooltip" hidden></div>
<script>${pageScript}${sliders.length > 0 ? sliderScript() : ''}</script>
</body>
</html>
`;
}
