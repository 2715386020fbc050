import type { Chart, Scale } from 'chart.js';
import { localFigures, localPeriods } from '../../blocks/locale';
import { shorten, wrap } from '../wrap';
import type { Box, MeasuredLook, Plan, Range } from './plan';
import { extentOf, isPeriods, periodTicks, roundTicks, thinnedTicks, type Tick } from './ticks';

const fontOf = (look: MeasuredLook) => ({ family: look.fontFamily, size: look.fontSize, lineHeight: 1.15 });

/** Every axis is a number line with ticks of our choosing; periods and categories lie at 0, 1, 2… */
function axis(ticks: Tick[], [min, max]: Range, look: MeasuredLook) {
  return {
    type: 'linear' as const,
    min,
    max,
    offset: false,
    // Not an option of Chart.js: it lets two layouts be compared as data.
    chosenTicks: ticks,
    afterBuildTicks: (scale: Scale) => void (scale.ticks = ticks.map(({ value }) => ({ value }))),
    border: { display: false },
    grid: { display: false, drawTicks: false, offset: false },
    ticks: {
      callback: (_value: unknown, place: number) => ticks[place]?.label,
      color: look.theme.muted,
      font: fontOf(look),
      padding: look.fontSize / 2,
      autoSkip: false,
      maxRotation: 0,
    },
  };
}

type Axis = ReturnType<typeof axis>;

export const axisTitle = (text: string | undefined, look: MeasuredLook) => ({
  display: Boolean(text),
  text: shorten(text ?? '', look.width * 0.8, look.measure),
  color: look.theme.muted,
  font: fontOf(look),
  padding: 0,
});

const inFigures = (ticks: Tick[], { locale }: MeasuredLook): Tick[] =>
  ticks.map(({ value, label }) => ({ value, label: localFigures(String(label), locale) }));

/** An axis of figures with these ticks, and grid lines. Its ends are the outer ticks unless they are given. */
export function tickedAxis(ticks: Tick[], look: MeasuredLook, ends?: Range) {
  const plain = axis(inFigures(ticks, look), ends ?? [ticks[0].value, ticks[ticks.length - 1].value], look);
  return { ...plain, grid: { ...plain.grid, display: true, color: look.theme.grid } };
}

/** The axis of the figures. `length` is about how long it is drawn. */
export function valueAxis(range: Range, look: MeasuredLook, direction: 'up' | 'across', length?: number) {
  const room =
    direction === 'up' ? look.height / (2.7 * look.fontSize) : (length ?? look.width) / (5.5 * look.fontSize);
  return tickedAxis(roundTicks(extentOf([range, look.range ?? []]), Math.min(7, room)), look);
}

function ruled(plain: Axis, look: MeasuredLook) {
  const { axis: colour } = look.theme;
  return {
    ...plain,
    border: { display: true, color: colour },
    grid: { offset: false, drawOnChartArea: false, tickColor: colour, tickLength: look.fontSize / 3 },
    ticks: { ...plain.ticks, padding: look.fontSize / 4 },
  };
}

/** Periods or categories along the bottom. `inset` leaves half a place at each end, as bars need. */
export function placeAxis(labels: string[], look: MeasuredLook, length: number, inset: boolean) {
  const margin = inset || labels.length < 2 ? 0.5 : 0;
  const range: Range = [-margin, Math.max(0, labels.length - 1) + margin];
  if (isPeriods(labels)) {
    const ticks = periodTicks(labels, length / look.measure('0'));
    return ruled(
      axis(
        ticks.map(({ value, label }) => ({ value, label: localPeriods(String(label), look.locale) })),
        range,
        look,
      ),
      look,
    );
  }

  const names: string[] = labels;
  const slot = length / Math.max(1, names.length) - look.fontSize / 2;
  // Upright labels are cut short, so they stay level for as long as a short word fits, and a longer one is broken.
  const isRoomy = slot >= 6 * look.fontSize;
  const fits =
    names.length <= 40 &&
    (isRoomy || names.every((name) => name.split(' ').every((word) => look.measure(word) <= slot)));
  if (fits) {
    const ticks = names.map((name, value) => ({ value, label: wrap(name, slot, look.measure, 3) }));
    return ruled(axis(ticks, range, look), look);
  }
  const ticks = thinnedTicks(names, length / (1.3 * look.fontSize)).map(({ value }) => ({
    value,
    label: shorten(names[value], look.height / 3, look.measure),
  }));
  const upright = ruled(axis(ticks, range, look), look);
  return { ...upright, ticks: { ...upright.ticks, minRotation: 90, maxRotation: 90 } };
}

export function numberAxis(x: number[], look: MeasuredLook, length: number, inset: boolean) {
  const [low, high] = x.length > 0 ? extentOf([x]) : [0, 1];
  const margin = high === low ? 0.5 : inset ? (high - low) / Math.max(2, 2 * (x.length - 1)) || 0.5 : 0;
  const range: Range = [low - margin, high + margin];
  const whole = x.every(Number.isInteger);
  const ticks = roundTicks(range, Math.min(10, length / (4 * look.fontSize)) + 1)
    .filter(({ value }) => value >= range[0] && value <= range[1] && (!whole || Number.isInteger(value)))
    .map((tick) => (whole ? { ...tick, label: String(tick.label).replace(/\.0+$/, '') } : tick));
  return ruled(axis(inFigures(ticks, look), range, look), look);
}

/** The smallest type that can be read, in pixels. */
const smallestType = 9;

/**
 * Labels down the left side, the first at the top. They are set smaller before any is left out, as a row without its
 * label is taken for its neighbour's. Also gives the width that is left for the data.
 */
export function rowAxis(labels: string[], look: MeasuredLook) {
  const length = look.height - 2.5 * look.fontSize;
  const fitting = length / labels.length / 1.1;
  const size = fitting >= smallestType ? Math.min(fitting, look.fontSize) : look.fontSize;
  const measure = (text: string): number => (look.measure(text) * size) / look.fontSize;
  const lines = length / labels.length >= 2.3 * size ? 2 : 1;
  const ticks = thinnedTicks(labels, length / (1.09 * size)).map(({ value }) => ({
    value,
    label: wrap(labels[value], look.width * 0.4, measure, lines),
  }));
  const taken = Math.max(0, ...ticks.flatMap((tick) => tick.label.map(measure)));
  const plain = axis(ticks, [-0.5, Math.max(1, labels.length) - 0.5], { ...look, fontSize: size });
  const scale = { ...plain, reverse: true, ticks: { ...plain.ticks, color: look.theme.ink } };
  return { scale, left: look.width - taken - look.fontSize };
}

/** The whole width of a row, its label included. */
export function rowBox({ scales, chartArea }: Chart, row: number): Box {
  const [top, bottom] = [row - 0.5, row + 0.5].map((edge) => scales.y.getPixelForValue(edge));
  return { left: 0, right: chartArea.right, top, bottom };
}

type Options = NonNullable<Plan['config']['options']>;

/** Still, and deaf to the pointer: tooltips and clicks come from the plan's spots. */
export function chartOptions(scales: Options['scales'], padding: Partial<Box>, indexAxis: 'x' | 'y' = 'x'): Options {
  return {
    responsive: false,
    maintainAspectRatio: false,
    animation: false,
    events: [],
    indexAxis,
    layout: { padding, autoPadding: false },
    scales,
  };
}
