import { element } from '../markup';
import { rgb, type Theme } from '../palette';
import { childrenOf, find, schemas } from './package';

export const accentNames = ['accent1', 'accent2', 'accent3', 'accent4', 'accent5', 'accent6'];

/** An Office theme in our colours. */
export function themeXml(theme: Theme, typeface: string): string {
  const { ink, surface, muted, shade, accent, series } = theme;
  const colours = [ink, surface, muted, shade, ...series.slice(0, 6), accent, muted];
  const scheme = ['dk1', 'lt1', 'dk2', 'lt2', ...accentNames, 'hlink', 'folHlink'].map((name, i) =>
    element(`a:${name}`, {}, element('a:srgbClr', { val: rgb(colours[i]) })),
  );
  const font = `${element('a:latin', { typeface })}<a:ea typeface=""/><a:cs typeface=""/>`;
  const plain = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>';
  const styles = {
    fillStyleLst: plain,
    lnStyleLst: `<a:ln w="9525">${plain}</a:ln>`,
    effectStyleLst: '<a:effectStyle><a:effectLst/></a:effectStyle>',
    bgFillStyleLst: plain,
  };
  const name = 'Ceteris';
  return element(
    'a:theme',
    { 'xmlns:a': `${schemas}/drawingml/2006/main`, name },
    element(
      'a:themeElements',
      {},
      element('a:clrScheme', { name }, ...scheme),
      element('a:fontScheme', { name }, element('a:majorFont', {}, font), element('a:minorFont', {}, font)),
      element(
        'a:fmtScheme',
        { name },
        ...Object.entries(styles).map(([list, one]) => element(`a:${list}`, {}, one.repeat(3))),
      ),
    ),
  );
}

export const hexOf = (colour: Element | undefined): string | undefined =>
  [colour?.getAttribute('lastClr'), colour?.getAttribute('val')]
    .find((value) => /^[\da-f]{6}$/i.test(value ?? ''))
    ?.toLowerCase()
    .replace(/^/, '#');

/** A theme's colours by their names, and its fonts. */
export function readTheme(theme: Element | undefined) {
  const colours = new Map(
    childrenOf(find(theme, 'themeElements/clrScheme')).map((one) => [one.localName, hexOf(childrenOf(one)[0])]),
  );
  const [headings, body] = ['major', 'minor'].map(
    (role) => find(theme, `themeElements/fontScheme/${role}Font/latin`)?.getAttribute('typeface') || undefined,
  );
  const accents = accentNames.flatMap((name) => colours.get(name) ?? []);
  // LibreOffice writes these into every file that has no colours of its own.
  const areOwn = new Set(accents).size === 6 && accents[0] !== '#18a303';
  return { colours, headings, body, accents: areOwn ? accents : [] };
}
