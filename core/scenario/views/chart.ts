import { counted } from '../../common/words';
import type { Band, ChartBlock, Colour, Figure, Panel, SeriesPanel } from '../../blocks/blocks';
import { datatypeInWords, differenceOf, readingInWords, sideOf, unitOf, type Datatype } from '../datatypes';
import { rangeInWords } from '../periods';
import { fanOf } from '../uncertainty/fan';
import { withCaveat } from './per-cent';
import { fromFirstDifference, lensOf, nameInSentence, type Lens, type NamedFrame, type ViewScope } from './scope';
import type { ChartForm, ChartView } from './spec';

/** More small charts, or more paths in one, than anybody can read. */
export const mostVariablesCharted = 48;

interface Path {
  label: string;
  key: string;
  colour: Colour;
  dashed?: boolean;
  values: Figure[];
}

interface Sheet {
  title: string;
  key?: string;
  datatype: Datatype;
  caveat?: string;
  paths: Path[];
  bands: Band[];
}

function sheetsOf(view: ChartView, datatype: Datatype, names: string[], lens: Lens, scope: ViewScope): Sheet[] {
  const shown = lens.shown(datatype);
  const reading = { ...view, datatype };

  function fan({ bands }: NamedFrame, name: string, colour: Colour): Band[] {
    return bands && datatype === view.datatype && Object.hasOwn(bands, name)
      ? fanOf(bands[name], lens.periods, colour)
      : [];
  }

  function titled(plain: string, fields: Record<string, string>): string {
    if (!view.panelTitle) return plain;
    const against = scope.against.name;
    const known = new Map(Object.entries({ ...fields, against, datatype: datatypeInWords(datatype, against) }));
    return scope.vocabulary
      .substitute(view.panelTitle)
      .replace(/\{(\w+)\}/g, (whole, field: string) => known.get(field) ?? whole);
  }

  if (view.panels === 'scenario' && view.form !== 'beside') {
    return shown.map((frame) => ({
      title: titled(frame.name, { name: frame.name, description: frame.name, scenario: frame.name }),
      datatype,
      bands: names.flatMap((name, colour) => fan(frame, name, colour)),
      paths: names.map((name, colour) => ({
        label: withCaveat(lens.label(name), lens.caveat(name, datatype)),
        key: name,
        colour,
        values: lens.figures(name, reading, frame),
      })),
    }));
  }
  const scenario = scope.scenarios.map(({ name }) => name).join(', ');
  return names.map((name) => ({
    title: titled(lens.label(name), { name, description: lens.label(name), scenario }),
    key: name,
    datatype,
    caveat: lens.caveat(name, datatype),
    bands: shown.flatMap((frame) => fan(frame, name, frame.colour)),
    paths: shown.map((frame) => ({
      label: frame.name,
      key: name,
      colour: frame.colour,
      dashed: frame.dashed,
      values: lens.figures(name, reading, frame),
    })),
  }));
}

/** Shades the solved periods, where the chart also shows others. */
function forecastRange({ places, periods }: Lens, { window }: ViewScope): SeriesPanel['spans'] {
  const solved = periods.filter((_, i) => places[i] >= window.start && places[i] <= window.end);
  if (solved.length === periods.length || solved.length === 0) return undefined;
  return [{ from: solved[0], to: solved[solved.length - 1], label: 'Solved' }];
}

function panelOf(sheet: Sheet, view: ChartView, lens: Lens, scope: ViewScope): Panel {
  const { title, key, datatype, caveat, paths, bands } = sheet;
  const base = { title, key, unit: view.unit ?? caveat ?? unitOf(datatype) };
  const isDifference = sideOf(datatype) === 'difference';
  const { form } = view;
  if (form === 'heat') {
    const values = paths.map((path) => path.values);
    const signed = isDifference || values.some((row) => row.some((value) => value !== null && value < 0));
    const y = paths.map((path) => path.label);
    return { ...base, form, x: lens.periods, y, values, scale: signed ? 'diverging' : 'sequential' };
  }
  if (form === 'box' || form === 'violin') {
    const groups = paths.map(({ label, colour, values }) => ({
      label,
      colour,
      values: values.filter((value) => value !== null),
    }));
    return { ...base, form, groups };
  }
  const mark = form === 'beside' ? 'line' : form;
  return {
    ...base,
    form: 'series',
    x: lens.periods,
    series: paths.map((path) => ({ ...path, mark: lens.periods.length === 1 ? 'bar' : mark })),
    bands: bands.length > 0 ? bands : undefined,
    zeroLine: isDifference,
    spans: forecastRange(lens, scope),
  };
}

/** Each variable's paths, and next to them how far they lie apart. */
function besideSheets(view: ChartView, names: string[], lens: Lens, scope: ViewScope): Sheet[] {
  const { plain, difference } = differenceOf(view.datatype);
  const words = datatypeInWords(difference, nameInSentence(scope.against.name));
  const gaps = sheetsOf(view, difference, names, lens, scope);
  return sheetsOf(view, plain, names, lens, scope).flatMap((sheet, i) => [sheet, { ...gaps[i], title: words }]);
}

const spreadInWords: Partial<Record<ChartForm, string>> = {
  box: 'A box holds the middle half of the periods’ figures, and the line in it is their median.',
  violin: 'A violin is widest where most of the periods’ figures lie, and its mark is their median.',
};

export function chartBlock(view: ChartView, scope: ViewScope, id: string): ChartBlock {
  const beside = view.form === 'beside';
  const spread = spreadInWords[view.form];
  const { lens, note } = spread
    ? fromFirstDifference(view, [view], scope)
    : { lens: lensOf(beside ? { ...view, showAgainst: true } : view, scope), note: undefined };
  const { names: matched, note: leftOut } = lens.select(view);
  const names = matched.slice(0, mostVariablesCharted);
  const sheets = beside ? besideSheets(view, names, lens, scope) : sheetsOf(view, view.datatype, names, lens, scope);
  const words = readingInWords({ ...view, datatype: sheets[0].datatype }, nameInSentence(scope.against.name));
  const cut =
    matched.length > names.length &&
    `The first ${names.length} of ${counted(matched.length, 'variable')}. A table shows them all.`;
  return {
    type: 'chart',
    id,
    subtitle: `${words} · ${spread ? 'spread over ' : ''}${rangeInWords(lens.periods)}`,
    foot: [spread, note, leftOut, cut].filter(Boolean).join(' '),
    panels: sheets.map((sheet) => panelOf(sheet, view, lens, scope)),
    columns: beside ? 2 : view.columns,
    size: view.size,
    sharedAxis: view.sharedAxis && !beside,
    legend: view.legend,
  };
}
