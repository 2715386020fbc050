import type { Block } from '../../blocks/blocks';
import { wordIn, type Locale } from '../../blocks/locale';
import { tableText } from '../../blocks/table-text';
import { seriesOf } from '../chart/chart-forms';
import { gridOf } from '../chart/grid';
import { isSideways } from '../chart/stack';
import { periodTicks, isPeriods } from '../chart/ticks';
import type { PageSlider } from '../document';
import { paper } from '../draw/press';
import { element, escaped } from '../markup';
import { colourOf } from '../palette';

const brief = (value: unknown): number | null =>
  typeof value === 'number' && Number.isFinite(value) ? Number(value.toPrecision(5)) : null;

/** A block's figures by name, and all else that it says, which must stay the same for the figures to be mixed. */
function figuresOf(block: Block): { figures: Record<string, (number | null)[]>; frame: string } | undefined {
  if (block.type === 'figures')
    return {
      figures: { all: block.figures.map(({ value }) => brief(value)) },
      frame: String(block.figures.map(({ unit }) => unit)),
    };
  if (block.type === 'table') {
    const rows = block.rows.filter(({ style }) => style !== 'caption').map(tableText(block).cells);
    const words = rows.flat().map(({ value }) => (typeof value === 'string' ? value : ''));
    return {
      figures: { all: rows.flat().map(({ value }) => brief(value)) },
      frame: String([words, block.columns.map(({ label }) => label)]),
    };
  }
  const panels = block.type === 'chart' ? block.panels.map(seriesOf) : [undefined];
  if (
    !panels.every(
      (panel) =>
        panel &&
        isPeriods(panel.x) &&
        !isSideways(panel) &&
        !panel.bands &&
        !panel.range &&
        panel.series.every(({ axis, mark }) => !axis && mark !== 'area'),
    )
  )
    return undefined;
  // By period, since a chart starts where the effect does.
  const figures = panels.flatMap((panel, i) =>
    (panel?.series ?? []).flatMap(({ label, values }) =>
      values.map((value, t) => [`${i} ${panel?.x[t]} ${label}`, [brief(value)]]),
    ),
  );
  return { figures: Object.fromEntries(figures), frame: String(panels.map((panel) => [panel?.title, panel?.unit])) };
}

/** What the page needs to draw a block again. */
function layoutOf(block: Block, width: number) {
  if (block.type === 'table')
    return {
      decimals: block.rows
        .filter(({ style }) => style !== 'caption')
        .flatMap(tableText(block).cells)
        .map(({ decimals }) => decimals),
    };
  if (block.type === 'figures')
    return { decimals: block.figures.map(({ decimals = 2 }) => decimals), signed: block.figures[0]?.signed };
  if (block.type !== 'chart') return {};
  const panels = block.panels
    .flatMap((panel) => seriesOf(panel) ?? [])
    .map(({ x, series, stacked, levels }) => ({
      x,
      stacked,
      levels,
      ticks: isPeriods(x) ? periodTicks(x, gridOf(block, width, 12).panelWidth / 8.5) : [],
      series: series.map(({ label, mark, dashed, colour }, i) => ({
        label,
        mark,
        dashed,
        colour: colourOf(colour ?? i, paper),
      })),
    }));
  return { panels };
}

/**
 * The sliders, and for each block that they move its figures and its markup at each of their stops. `htmlOf` is asked
 * only for words: the page draws figures itself.
 */
export async function slidersHtml(
  sliders: PageSlider[],
  blocks: Block[],
  locale: Locale | undefined,
  htmlOf: (block: Block) => Promise<string>,
): Promise<string> {
  const moved = [];
  for (const [place, block] of blocks.entries()) {
    const variants = sliders.map(({ stops }) => stops.map((stop) => stop.blocks.find(({ id }) => id === block.id)));
    if (!variants.flat().some(Boolean)) continue;
    const own = figuresOf(block);
    const at = async (variant?: Block) => {
      const theirs = variant && figuresOf(variant);
      const isMixable = own && theirs?.frame === own.frame;
      const html =
        variant && (variant.type === 'heading' || variant.type === 'text' || (variant.type === 'table' && !isMixable))
          ? await htmlOf(variant)
          : undefined;
      return variant ? { figures: isMixable ? theirs.figures : undefined, html, title: variant.title } : null;
    };
    moved.push({
      place,
      figures: own?.figures,
      title: block.title,
      ...layoutOf(block, block.beside ? 466 : 960),
      stops: await Promise.all(variants.map((stops) => Promise.all(stops.map(at)))),
    });
  }
  const notes = {
    solved: wordIn(locale, 'Solved by the model at this value.'),
    between: wordIn(locale, 'Interpolated between the solutions at {0} and {1}.', '{0}', '{1}'),
    several: wordIn(locale, 'Several sliders have moved, so their separate effects are added up.'),
    faded: wordIn(locale, 'What is faded was written for the starting values.'),
  };
  const data = {
    moved,
    notes,
    marks: [locale?.decimal ?? '.', locale?.thousands ?? ','],
    sliders: sliders.map(({ value, stops }) => ({ value, stops: stops.map((stop) => stop.value) })),
  };
  const controls = sliders.map(({ label, scenario, value, increment, stops }, i) =>
    element(
      'label',
      {},
      element('span', {}, element('small', {}, escaped(scenario)), escaped(label), ' ', element('b')),
      `<input type="range" autocomplete="off" list="stops${i}" min="${stops[0].value}" max="${stops[stops.length - 1].value}" step="any" data-step="${increment}" value="${value}">`,
      element('datalist', { id: `stops${i}` }, ...stops.map((stop) => element('option', { value: stop.value }))),
    ),
  );
  const foot = element(
    'div',
    {},
    element('button', { type: 'button' }, escaped(wordIn(locale, 'Put back'))),
    element('small', { role: 'status' }),
  );
  return element('aside', { id: 'sliders', 'data-solved': JSON.stringify(data) }, ...controls, foot);
}
