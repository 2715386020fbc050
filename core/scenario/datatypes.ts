import { z } from 'zod';

const transforms = ['level', 'growth', 'qoq_ar', 'yoy_ar', 'gdppct'] as const;

export type Transform = (typeof transforms)[number];

/** Whose figures a datatype shows: the scenario's, those it is compared with, or how the two differ. */
export type Side = 'scenario' | 'against' | 'difference';

const prefixed = <Prefix extends string>(prefix: Prefix) => transforms.map((one) => `${prefix}${one}` as const);

/** Jobs and project files spell measures as ModelFlow does. The code calls them by these names. */
export const datatypes = {
  level: 'level',
  growth: 'growth',
  difference: 'diflevel',
  percentDifference: 'difpctlevel',
  percentOfGdp: 'gdppct',
} as const;

export const datatypeSchema = z.enum([
  ...transforms,
  ...prefixed('base'),
  ...prefixed('dif'),
  datatypes.percentDifference,
  ...(['pct', 'dif', 'difpct', 'basepct'] as const),
]);

export type Datatype = z.infer<typeof datatypeSchema>;

/** How a variable's values are turned into the figures that are shown. */
export interface Measure {
  datatype: Datatype;
  multiply?: number;
  /** What a share of GDP is a share of. */
  denominator?: string;
}

/** `pct` is another name for `growth`, and `dif` alone for `diflevel`. A relative difference is in per cent. */
export function partsOf(datatype: Datatype): { side: Side; transform: Transform; relative: boolean } {
  const side = datatype.startsWith('dif') ? 'difference' : datatype.startsWith('base') ? 'against' : 'scenario';
  const transform = transforms.find((one) => datatype.endsWith(one)) ?? (datatype === 'dif' ? 'level' : 'growth');
  return { side, transform, relative: datatype === datatypes.percentDifference };
}

export const sideOf = (datatype: Datatype): Side => partsOf(datatype).side;

/** The same measure of another side, or of its own by its usual name: `growth` for `pct`. */
export function onSide(datatype: Datatype, side = sideOf(datatype)): Datatype {
  const { transform, relative } = partsOf(datatype);
  if (side === 'difference') return relative ? datatype : `dif${transform}`;
  return side === 'against' ? `base${transform}` : transform;
}

/** Those that the window offers, the usual ones first. */
export function datatypesOffered(isAnnual: boolean): Datatype[] {
  const usual = transforms.filter((one) => !isAnnual || !one.endsWith('_ar'));
  const sides = ['difference', 'scenario', 'against'] as const;
  return [datatypes.percentDifference, ...sides.flatMap((side) => usual.map((one) => onSide(one, side)))];
}

const transformWords: Record<Transform, string> = {
  level: 'Level',
  growth: 'Growth, %',
  qoq_ar: 'Annualised growth, %',
  yoy_ar: 'Year-on-year growth, %',
  gdppct: '% of GDP',
};

/** "% from baseline", "Growth, %". */
export function datatypeInWords(datatype: Datatype, against = 'baseline'): string {
  const { side, transform, relative } = partsOf(datatype);
  if (relative) return `% from ${against}`;
  if (side === 'scenario') return transformWords[transform];
  if (side === 'against') return `${transformWords[transform]} in ${against}`;
  if (transform === 'level') return `Difference from ${against}`;
  return `${transformWords[transform].replace(/, %$/, '')}, points from ${against}`;
}

/** The datatype, and what the figures were multiplied by. */
export const measureInWords = ({ datatype, multiply = 1 }: Measure, against: string): string =>
  datatypeInWords(datatype, against) + (multiply === 1 ? '' : ` (× ${multiply})`);

export const isShareOfGdp = (datatype: Datatype): boolean => partsOf(datatype).transform === 'gdppct';

/** The unit that a datatype gives to any variable. A level keeps the variable's own. */
export function unitOf(datatype: Datatype): string | undefined {
  const { side, transform, relative } = partsOf(datatype);
  if (transform === 'level') return relative ? '%' : undefined;
  return side === 'difference' ? 'points' : '%';
}
