import { firstFree } from '../../../common/first-free';
import { paper } from '../../draw/press';
import { childrenOf, find, insert, officeType, type OfficePackage } from '../../office/package';
import { typeOf, w, wordNamespaces } from './paragraphs';

const spaced = (before: number, after: number, line = 240): string =>
  w('spacing', { before, after, line, lineRule: 'auto' });
const plain = w('ind', { left: 0, right: 0, firstLine: 0 }) + w('jc', 'left');
const heading = (before: number, after: number, level: number): string =>
  `<w:keepNext/>${spaced(before, after)}${w('outlineLvl', level)}`;

/** The name by which Word knows each style, and how we set it where the template does not. */
const definitions = () => ({
  title: ['Title', spaced(0, 80), typeOf({ size: 26, bold: true })],
  subtitle: ['Subtitle', spaced(0, 60), typeOf({ colour: paper.muted })],
  heading: ['heading 1', heading(240, 120, 0), typeOf({ size: 17.4, bold: true })],
  blockTitle: ['heading 2', heading(60, 40, 1), typeOf({ size: 14, bold: true })],
  body: ['Body Text', spaced(0, 100, 269), ''],
  bullet: ['List Bullet', spaced(0, 60, 269), ''],
  cell: ['Table Text', spaced(0, 0) + plain, typeOf({ size: 11.4 })],
  note: ['Figure Note', spaced(40, 60) + plain, typeOf({ size: 11.4, colour: paper.muted })],
  gap: ['Gap', w('spacing', { before: 0, after: 0, line: 160, lineRule: 'exact' }), ''],
});

export type Styles = Record<keyof ReturnType<typeof definitions>, string> & { bullets: string };

export function partOf(file: OfficePackage, main: string, type: string): Element {
  const known = file.linked(main, type);
  const part = known ?? file.put(`word/${type}.xml`, officeType(`wordprocessingml.${type}`), w(type, wordNamespaces));
  if (!known) file.link(main, type, part);
  return file.xml(part);
}

/** Gives the properties of a paragraph in a new list of bullets. */
function addBullets(numbering: Element): string {
  const all = childrenOf(numbering);
  const id =
    1 + Math.max(0, ...all.map((one) => Number(one.getAttribute('w:abstractNumId') || one.getAttribute('w:numId'))));
  const level = w(
    'lvl',
    { ilvl: 0 },
    w('start', 1),
    w('numFmt', 'bullet'),
    w('lvlText', '•'),
    w('lvlJc', 'left'),
    w('pPr', {}, w('ind', { left: 280, hanging: 220 })),
  );
  insert(
    numbering,
    w('abstractNum', { ...wordNamespaces, abstractNumId: id }, level),
    all.find(({ localName }) => localName.startsWith('num') && localName !== 'numPicBullet'),
  );
  insert(
    numbering,
    w('num', { ...wordNamespaces, numId: id }, w('abstractNumId', id)),
    find(numbering, 'numIdMacAtCleanup'),
  );
  return w('numPr', {}, w('ilvl', 0), w('numId', id));
}

/** The ids of the file's own styles. Those that it lacks are added. */
export function stylesOf(file: OfficePackage, main: string): Styles {
  const sheet = partOf(file, main, 'styles');
  const own = childrenOf(sheet).filter((one) => one.getAttribute('w:type') === 'paragraph');
  const idOf = (style?: Element): string | undefined => style?.getAttribute('w:styleId') || undefined;
  const named = (name: string) =>
    own.find((one) => find(one, 'name')?.getAttribute('w:val')?.toLowerCase() === name.toLowerCase());
  const normal = idOf(named('Normal'));
  const ids = Object.entries(definitions()).map(([role, [name, paragraph, type]]) => {
    // LibreOffice has its own name for running text.
    const known = idOf(named(name) ?? (role === 'body' ? named('Text Body') : undefined));
    if (known) return [role, known];
    const wanted = name.replace(/(?:^| )(.)/g, (_, letter: string) => letter.toUpperCase());
    const styleId = firstFree(
      wanted,
      (n) => wanted + n,
      (id) => childrenOf(sheet).some((one) => idOf(one) === id),
    );
    insert(
      sheet,
      w(
        'style',
        { ...wordNamespaces, type: 'paragraph', styleId },
        w('name', name),
        normal && w('basedOn', normal),
        '<w:qFormat/>',
        w('pPr', {}, paragraph),
        type,
      ),
    );
    return [role, styleId];
  });
  return {
    ...Object.fromEntries(ids),
    bullets: find(named('List Bullet'), 'pPr/numPr') ? '' : addBullets(partOf(file, main, 'numbering')),
  };
}
