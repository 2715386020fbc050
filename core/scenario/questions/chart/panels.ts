import type { ChartBlock, Panel } from '../../../blocks/blocks';
import { datatypeInWords, isNatural, sideOf, type Datatype } from '../../datatypes';
import { rangeInWords } from '../../periods';
import { inSensibleUnits, sentences, withUnit, type Path, type Paths, type PathSet } from '../paths';
import type { Wording } from '../question';
import type { ChartForm, ChartRequest } from './request';

export interface ChartAnswer extends Paths {
  /** Those of the periods that were solved. */
  solved: string[];
  /** By variable, where a forecast has taken outturns. */
  actualsEnd?: Record<string, string>;
  panelTitle?: string;
}

export const spreadInWords: Partial<Record<ChartForm, string>> = {
  box: 'A box holds the middle half of the periods’ figures, and the line in it is their median.',
  violin: 'A violin is widest where most of the periods’ figures lie, and its mark is their median.',
};

/** The paths of one small chart. Their labels and colours are those that it shows. */
interface Group {
  title: string;
  key?: string;
  unit?: string;
  datatype: Datatype;
  paths: Path[];
}

function groupsOf(
  { datatype, paths }: PathSet,
  byScenario: boolean,
  titled: (fields: Record<string, string>) => string,
) {
  const groups = Map.groupBy(inSensibleUnits(paths, byScenario), ({ name, scenario }) =>
    byScenario ? scenario : name,
  );
  return [...groups].map(([name, members]): Group => {
    const [{ label, unit }] = members;
    if (byScenario) {
      const isShared = members.every((path) => path.unit === unit);
      const shown = members.map((path, colour) => ({
        ...path,
        label: isShared ? path.label : withUnit(path, datatype),
        colour,
        dashed: undefined,
      }));
      return {
        title: titled({ name, description: name, scenario: name }),
        unit: isShared ? unit : undefined,
        datatype,
        paths: shown,
      };
    }
    const shown = members.map((path) => ({ ...path, label: path.scenario }));
    return { title: titled({ name, description: label }), key: name, unit: unit, datatype, paths: shown };
  });
}

function panelOf(
  { datatype, paths, ...group }: Group,
  { periods, solved, actualsEnd }: ChartAnswer,
  request: ChartRequest,
): Panel {
  const base = { ...group, unit: request.unit ?? group.unit };
  const isDifference = sideOf(datatype) === 'difference';
  const { form } = request;
  if (form === 'heat') {
    const values = paths.map((path) => path.values);
    const signed = isDifference || values.some((row) => row.some((value) => value !== null && value < 0));
    const y = paths.map((path) => path.label);
    return { ...base, form, x: periods, y, values, scale: signed ? 'diverging' : 'sequential' };
  }
  if (form === 'box' || form === 'violin') {
    const groups = paths.map(({ label, colour, values }) => ({
      label,
      colour,
      values: values.filter((x) => x !== null),
    }));
    return { ...base, form, groups };
  }
  const mark = periods.length === 1 ? 'bar' : form === 'beside' ? 'line' : form;
  const bands = paths.flatMap(({ bands = [], colour }) => bands.map((band) => ({ ...band, colour })));
  const isPartlySolved = solved.length > 0 && solved.length < periods.length;
  return {
    ...base,
    form: 'series',
    x: periods,
    series: paths.map(({ label, name, colour, dashed, values }) => ({
      label,
      key: name,
      colour,
      dashed,
      values,
      mark,
    })),
    bands: bands.length > 0 ? bands : undefined,
    zeroLine:
      isDifference ||
      (isNatural(datatype) &&
        paths.some(
          ({ values }) => values.some((value) => (value ?? 0) < 0) && values.some((value) => (value ?? 0) > 0),
        )),
    actualsEnd: actualsEnd?.[group.key ?? ''],
    spans: isPartlySolved ? [{ from: solved[0], to: solved[solved.length - 1], label: 'Solved' }] : undefined,
  };
}

export function chartBlock(
  answer: ChartAnswer,
  request: ChartRequest,
  { id, scenario, against }: Pick<Wording, 'id' | 'scenario' | 'against'>,
): ChartBlock {
  const { title, heading, periods, sets, panelTitle } = answer;
  const beside = request.form === 'beside';
  const [groups, gaps] = sets.map((set) =>
    groupsOf(set, request.panels === 'scenario' && !beside, (fields) => {
      const known = new Map(
        Object.entries({ scenario, against, datatype: datatypeInWords(set.datatype, against), ...fields }),
      );
      return (panelTitle || '{description}').replace(/\{(\w+)\}/g, (whole, field: string) => known.get(field) ?? whole);
    }),
  );
  const shown = beside ? groups.flatMap((group, i) => [group, { ...gaps[i], title: sets[1].words }]) : groups;
  const spread = spreadInWords[request.form];
  return {
    type: 'chart',
    id,
    title,
    subtitle: heading ?? `${sets[0].words} · ${spread ? 'spread over ' : ''}${rangeInWords(periods)}`,
    foot: sentences(answer.foot, spread),
    panels: shown.map((group) => panelOf(group, answer, request)),
    columns: beside ? 2 : request.columns,
    size: request.size,
    sharedAxis: request.sharedAxis && !beside,
    legend: request.legend,
  };
}
