import { element } from '../../markup';
import { paragraph, type Lettering } from '../../office/drawingml';
import { childrenOf, find, insert, officeType, remove, type OfficePackage } from '../../office/package';
import { themeXml } from '../../office/theme';
import { themes } from '../../palette';
import { colourMap, placeholder, placement, shape, shapeTree, slideNamespaces } from './shapes';

const notesShapes = (text: string, framed = false): string =>
  shapeTree([
    shape(
      { id: 2, name: 'Slide', holder: placeholder('sldImg') },
      framed ? placement({ x: 72, y: 80, width: 576, height: 324 }) : '',
    ),
    shape(
      { id: 3, name: 'Notes', holder: placeholder('body', 1) },
      framed ? placement({ x: 72, y: 430, width: 576, height: 450 }) : '',
      `<a:bodyPr/>${text}`,
    ),
  ]);

function notesMaster(file: OfficePackage, main: string): string {
  const known = file.linked(main, 'notesMaster');
  if (known) return known;
  const master = file.put(
    'ppt/notesMasters/notesMaster#.xml',
    officeType('presentationml.notesMaster'),
    element('p:notesMaster', slideNamespaces, notesShapes('<a:p/>', true), colourMap),
  );
  file.link(master, 'theme', file.put('ppt/theme/theme#.xml', officeType('theme'), themeXml(themes.light, 'Arial')));
  const root = file.xml(main);
  remove(find(root, 'notesMasterIdLst'));
  const list = element(
    'p:notesMasterIdLst',
    slideNamespaces,
    element('p:notesMasterId', { 'r:id': file.link(main, 'notesMaster', master) }),
  );
  insert(
    root,
    list,
    childrenOf(root).find(({ localName }) => localName !== 'sldMasterIdLst'),
  );
  return master;
}

/** The speaker's notes of a slide, a paragraph to a line. */
export function addNotes(
  file: OfficePackage,
  main: string,
  slide: string,
  lines: string[],
  lettering: Lettering,
): void {
  if (lines.length === 0) return;
  const text = lines.map((line) => paragraph([{ text: line }], lettering)).join('');
  const notes = file.put(
    'ppt/notesSlides/notesSlide#.xml',
    officeType('presentationml.notesSlide'),
    element('p:notes', slideNamespaces, notesShapes(text)),
  );
  file.link(notes, 'notesMaster', notesMaster(file, main));
  file.link(notes, 'slide', slide);
  file.link(slide, 'notesSlide', notes);
}
