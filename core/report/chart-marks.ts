import type { Block, Series, SeriesPanel } from '../blocks/blocks';
import { seriesOf } from '../export/chart/chart-forms';
import type { ModelDocument } from '../model/document';
import { factsOf } from '../model/facts/facts';
import { isRatio } from './figure-words';
import type { ChartMarks } from './parts';

const withPanels = (block: Block, change: (panel: SeriesPanel) => SeriesPanel): Block =>
  block.type === 'chart'
    ? {
        ...block,
        panels: block.panels.map((panel) => {
          const own = seriesOf(panel);
          return own === panel ? change(own) : panel;
        }),
      }
    : block;

/** A chart with what the user has added. `inWords` gives a text, or a series' name, as the report has it. */
export function withMarks(block: Block, marks: ChartMarks, inWords: (text: string) => string): Block {
  const { min, max } = marks;
  const said = (text?: string): string | undefined => (text?.trim() ? inWords(text) : undefined);
  return withPanels(block, (panel) => {
    const isHere = (one: { panel?: string }): boolean => one.panel === undefined || one.panel === panel.key;
    const restyled = (name?: string) => marks.series.find(({ of }) => name !== undefined && inWords(of) === name);
    const series = panel.series.map((one): Series => {
      const { label, mark = one.mark, right } = restyled(one.label) ?? {};
      return { ...one, label: said(label) ?? one.label, mark, axis: right ? 'right' : one.axis };
    });
    const notes = marks.notes
      .filter((note) => isHere(note) && note.text.trim())
      .map(({ x, text, series: of }) => {
        const name = said(of);
        return { x, text: inWords(text), series: said(restyled(name)?.label) ?? name };
      });
    const levels = marks.targets
      .filter(isHere)
      .flatMap(({ y, label }) => (y === undefined ? [] : { y, label: said(label) }));
    return {
      ...panel,
      series,
      notes: [...(panel.notes ?? []), ...notes],
      levels: [...(panel.levels ?? []), ...levels],
      range: min === undefined && max === undefined ? panel.range : { min, max },
      unit: said(marks.unit) ?? panel.unit,
      rightUnit: said(marks.rightUnit) ?? panel.rightUnit,
      xLabel: said(marks.xLabel) ?? panel.xLabel,
    };
  });
}

/** Rates end in the one decimal that sentences and tables give them, unless they are all small. A part that is nil is no part. */
export const fitToPrint = (block: Block): Block =>
  withPanels(block, (panel) => {
    const isLarge = panel.series.some(({ values }) => values.some((value) => Math.abs(value ?? 0) >= 0.1));
    const isRate = isRatio(panel.unit ?? /(?:^| · )(%|[Pp]oints)/.exec(block.subtitle ?? '')?.[1].toLowerCase());
    const series = panel.series.filter(({ mark, values }) => !panel.stacked || mark !== 'bar' || values.some(Boolean));
    return { ...panel, series, ...(isRate && isLarge && { decimals: 1 }) };
  });

/** These have the palette's own hues, after the three that scenarios take first. */
const hued = ['consumption', 'investment', 'government', 'exports', 'imports', 'realGdp', 'prices'] as const;

/**
 * Where a panel's series are variables, each has a colour that depends on its name alone, so that it is the same on every
 * slide. Only where two in one panel would clash does the later name take another.
 */
export function withSteadyColours(block: Block, document: ModelDocument): Block {
  const facts = factsOf(document);
  function colourFor(name: string): number {
    const rank = hued.findIndex((which) => facts.headline(which) === name);
    return rank >= 0
      ? 3 + rank
      : 10 + ([...name].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) % 9973, 0) % 20);
  }
  return withPanels(block, (panel) => {
    const names = panel.series.flatMap(({ key, colour }) =>
      key !== undefined && typeof colour === 'number' ? key : [],
    );
    if (
      new Set(names).size < names.length ||
      names.some((name) => name === panel.key || !document.data.columns.has(name))
    )
      return panel;
    const colours = new Map<string, number>();
    for (const name of names.toSorted(
      (a, b) => Number(colourFor(a) > 9) - Number(colourFor(b) > 9) || a.localeCompare(b),
    )) {
      let colour = colourFor(name);
      while (colours.size < 20 && [...colours.values()].includes(colour)) colour = 10 + ((colour + 1) % 20);
      colours.set(name, colour);
    }
    return {
      ...panel,
      series: panel.series.map((one) => ({ ...one, colour: colours.get(one.key ?? '') ?? one.colour })),
    };
  });
}
