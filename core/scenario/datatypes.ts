import { z } from 'zod';

const transforms = ['level', 'growth', 'qoq_ar', 'yoy_ar', 'gdppct', 'share', 'outlook'] as const;

type Transform = (typeof transforms)[number];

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
  share: 'share',
  effect: 'effect',
  /** In per cent wherever that has a meaning, and otherwise as `effect`: a rate or a balance moves in points. */
  percentEffect: 'pcteffect',
  outlook: 'outlook',
} as const;

export const [yearOnYear, annualised] = ['yoy_ar', 'qoq_ar'] as const;

export const datatypeSchema = z.enum([
  ...transforms,
  ...prefixed('base'),
  ...prefixed('dif'),
  datatypes.percentDifference,
  datatypes.effect,
  datatypes.percentEffect,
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

export const isEffect = (datatype: Datatype): boolean =>
  datatype === datatypes.effect || datatype === datatypes.percentEffect;

/** `pct` is another name for `growth`, and `dif` alone for `diflevel`. A relative difference is in per cent. */
export function partsOf(datatype: Datatype): { side: Side; transform: Transform; relative: boolean } {
  if (isEffect(datatype)) return { side: 'difference', transform: 'outlook', relative: false };
  const side = datatype.startsWith('dif') ? 'difference' : datatype.startsWith('base') ? 'against' : 'scenario';
  const transform = transforms.find((one) => datatype.endsWith(one)) ?? (datatype === 'dif' ? 'level' : 'growth');
  return { side, transform, relative: datatype === datatypes.percentDifference };
}

export const sideOf = (datatype: Datatype): Side => partsOf(datatype).side;

/** The same measure of another side, or of its own by its usual name: `growth` for `pct`. */
export function onSide(datatype: Datatype, side = sideOf(datatype)): Datatype {
  const { transform, relative } = partsOf(datatype);
  if (side === 'difference') return relative || isEffect(datatype) ? datatype : `dif${transform}`;
  return side === 'against' ? `base${transform}` : transform;
}

/** Those that the window offers, the usual ones first. */
export function datatypesOffered(isAnnual: boolean): Datatype[] {
  const plain: Transform[] = ['level', 'growth', 'share', ...(isAnnual ? [] : (['qoq_ar', 'yoy_ar'] as const))];
  const of = (side: Side) => [...plain, datatypes.outlook].map((one) => onSide(one, side));
  const first = [datatypes.effect, datatypes.outlook, datatypes.percentEffect];
  return [...new Set([...first, ...of('difference'), ...of('scenario'), ...of('against')])];
}

const transformWords: Record<Transform, string> = {
  level: 'Level',
  growth: 'Growth, %',
  qoq_ar: 'Annualised growth, %',
  yoy_ar: 'Year-on-year growth, %',
  gdppct: '% of GDP',
  share: '% of GDP',
  outlook: 'Outlook',
};

/** "% from baseline", "Growth, %". */
export function datatypeInWords(datatype: Datatype, against = 'baseline'): string {
  const { side, transform, relative } = partsOf(datatype);
  if (relative || datatype === datatypes.percentEffect) return `% from ${against}`;
  if (datatype === datatypes.effect) return `Effect against ${against}`;
  if (side === 'difference' && isShareOfGdp(datatype)) return `Points of GDP from ${against}`;
  if (side === 'scenario') return transformWords[transform];
  if (side === 'against') return `${transformWords[transform]} in ${against}`;
  if (transform === 'outlook') return `Outlook, change from ${against}`;
  if (transform === 'level') return `Difference from ${against}`;
  return `${transformWords[transform].replace(/, %$/, '')}, points from ${against}`;
}

/** The datatype, and what the figures were multiplied by. */
export const measureInWords = ({ datatype, multiply = 1 }: Measure, against: string): string =>
  datatypeInWords(datatype, against) + (multiply === 1 ? '' : ` (× ${multiply})`);

export const isShareOfGdp = (datatype: Datatype): boolean => ['gdppct', 'share'].includes(partsOf(datatype).transform);

/** Whether each variable has a measure of its own, by its kind. */
export const isNatural = (datatype: Datatype): boolean => partsOf(datatype).transform === 'outlook';

/** The unit that a datatype gives to any variable. A level keeps the variable's own, and a natural measure has many. */
export function unitOf(datatype: Datatype): string | undefined {
  const { side, transform, relative } = partsOf(datatype);
  if (transform === 'level' || transform === 'outlook') return relative ? '%' : undefined;
  if (transform === 'share') return side === 'difference' ? 'points of GDP' : '% of GDP';
  return side === 'difference' ? 'points' : '%';
}
