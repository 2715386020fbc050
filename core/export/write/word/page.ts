import { wordIn } from '../../../blocks/locale';
import type { BlockDocument } from '../../document';
import { measureIn } from '../../draw/fonts';
import { paper } from '../../draw/press';
import { paperSizes, type HouseStyle } from '../../house-style';
import {
  childrenOf,
  find,
  findAll,
  insert,
  OfficePackage,
  officeType,
  parseXml,
  remove,
  serialised,
} from '../../office/package';
import { openTemplate } from '../../office/template';
import { readTheme, themeXml } from '../../office/theme';
import { shorten } from '../../wrap';
import { paragraph, run, twips, typeOf, w, wordNamespaces } from './paragraphs';
import { partOf, stylesOf, type Styles } from './styles';

/** A document without its body. */
export interface WordBase {
  file: OfficePackage;
  main: string;
  styles: Styles;
  /** Its page, margins, headers and footers. */
  section: Element;
  /** Of the text, in pixels. */
  width: number;
  height: number;
  font?: string;
  colours: string[];
}

function readBase(file: OfficePackage, main: string): WordBase | undefined {
  const sections = findAll(file.xml(main), 'sectPr');
  const section = sections.at(-1);
  if (!section) return undefined;
  // A later section has the headers of an earlier one unless it says otherwise.
  const keyOf = (one: Element): string => one.localName + one.getAttribute('w:type');
  for (const one of sections.toReversed().flatMap(childrenOf))
    if (one.localName.endsWith('Reference') && !childrenOf(section).some((own) => keyOf(own) === keyOf(one)))
      section.insertBefore(one, section.firstChild);
  remove(find(section, 'cols'));
  const length = (name: string, side: string): number =>
    Math.abs(Number(find(section, name)?.getAttribute(`w:${side}`)) / 15 || 0);
  const themePart = file.linked(main, 'theme');
  const theme = readTheme(themePart ? file.xml(themePart) : undefined);
  const styles = stylesOf(file, main);
  const sheet = partOf(file, main, 'styles');
  const normal = childrenOf(sheet).find((one) => find(one, 'name')?.getAttribute('w:val') === 'Normal');
  const fonts = find(normal, 'rPr/rFonts') ?? find(sheet, 'docDefaults/rPrDefault/rPr/rFonts');
  return {
    file,
    main,
    styles,
    section,
    width: length('pgSz', 'w') - length('pgMar', 'left') - length('pgMar', 'right') - length('pgMar', 'gutter'),
    height: length('pgSz', 'h') - length('pgMar', 'top') - length('pgMar', 'bottom'),
    font: fonts?.getAttribute('w:ascii') || theme.body,
    colours: theme.accents,
  };
}

function ownTemplate({ font, paper: size = 'A4' }: HouseStyle, language = 'en-GB'): WordBase | undefined {
  const [file, main, family] = [new OfficePackage(), 'word/document.xml', font || 'Arial'];
  const [top, { width, height }] = [1134, paperSizes[size]];
  const page =
    w('pgSz', { w: twips(width), h: twips(height) }) +
    w('pgMar', { top, right: top, bottom: top, left: top, header: 500, footer: 560, gutter: 0 });
  file.link(
    '',
    'officeDocument',
    file.put(main, '', w('document', wordNamespaces, w('body', {}, w('sectPr', {}, page)))),
  );
  file.link(main, 'theme', file.put('word/theme/theme1.xml', officeType('theme'), themeXml(paper, family)));
  const type = typeOf({ size: 13.4, colour: paper.ink }, w('lang', language)).replace(
    '>',
    `>${w('rFonts', { ascii: family, hAnsi: family, cs: family })}`,
  );
  const sheet = partOf(file, main, 'styles');
  insert(sheet, w('docDefaults', wordNamespaces, w('rPrDefault', {}, type)));
  insert(
    sheet,
    w('style', { ...wordNamespaces, type: 'paragraph', default: 1, styleId: 'Normal' }, w('name', 'Normal')),
  );
  const mode = w('compatSetting', {
    name: 'compatibilityMode',
    uri: 'http://schemas.microsoft.com/office/word',
    val: 15,
  });
  insert(partOf(file, main, 'settings'), w('compat', wordNamespaces, mode));
  return readBase(file, main);
}

/** The organisation's template without its text, or else our own. */
export function wordBase(house: HouseStyle, language?: string): WordBase {
  if (!house.wordTemplate) return ownTemplate(house, language) as WordBase;
  return openTemplate(house.wordTemplate, 'document', (file, main, refuse) => {
    const base =
      readBase(file, main) ?? refuse('It does not say how large its pages are. Open it in Word and save it again.');
    if (base.width < 360 || base.height < 400) refuse('Its margins leave too little room for a chart.');
    const used = childrenOf(base.section).map((one) => one.getAttribute('r:id'));
    for (const { id, type, node } of file.links(main))
      if (/^(image|hyperlink|chart|header|footer|diagram.*|subDocument)$/.test(type) && !used.includes(id))
        remove(node);
    for (const name of ['documentProtection', 'writeProtection', 'mailMerge', 'trackRevisions'])
      remove(find(partOf(file, main, 'settings'), name));
    return base;
  });
}

/** Adds a paragraph to the header or the footer of every page. */
function addToMargin(
  { file, main, section }: WordBase,
  kind: 'header' | 'footer',
  contentOf: (isNew: boolean, isFirst: boolean) => string,
): void {
  for (const type of ['default', 'first', 'even']) {
    const id = childrenOf(section)
      .find((one) => one.localName === `${kind}Reference` && one.getAttribute('w:type') === type)
      ?.getAttribute('r:id');
    const own = file.links(main).find((link) => link.id === id)?.target;
    const content = contentOf(!own, type === 'first');
    if (!content || (!own && type !== 'default' && !(type === 'first' && find(section, 'titlePg')))) continue;
    const xml = w(kind === 'header' ? 'hdr' : 'ftr', wordNamespaces, content);
    if (own) insert(file.xml(own), serialised(childrenOf(parseXml(xml))[0]));
    else {
      const link = file.link(main, kind, file.put(`word/${kind}#.xml`, officeType(`wordprocessingml.${kind}`), xml));
      insert(section, w(`${kind}Reference`, { ...wordNamespaces, type, 'r:id': link }), childrenOf(section)[0]);
    }
  }
}

/** The house's marking and footer, and page numbers where the template has no footer. */
export function addMargins(base: WordBase, { title, locale, house = {} }: BlockDocument): void {
  const { styles, width, section } = base;
  const { marking, footer, wordTemplate } = house;
  // The first page has the title already.
  if (!wordTemplate) insert(section, w('titlePg', wordNamespaces));
  const numbers = wordIn(locale, 'Page {0} of {1}', '|PAGE|', '|NUMPAGES|')
    .split('|')
    .map((text, i) => (i % 2 ? w('fldSimple', { instr: text }, run({ text: '1' })) : run({ text })));
  addToMargin(base, 'header', () =>
    marking
      ? paragraph(styles.note, run({ text: marking, bold: true, colour: paper.tones.bad }), { align: 'center' })
      : '',
  );
  addToMargin(base, 'footer', (isNew, isFirst) => {
    const text = shorten(footer || (isNew && !isFirst ? title : ''), width - 110, measureIn({ size: 11.4 }));
    const tabs = w('tabs', {}, w('tab', { val: 'right', pos: twips(width) }));
    return text || isNew
      ? paragraph(styles.note, run({ text }) + (isNew ? `<w:r><w:tab/></w:r>${numbers.join('')}` : ''), { more: tabs })
      : '';
  });
}
