import { fitted } from '../../../blocks/image';
import { paper } from '../../draw/press';
import type { HouseStyle } from '../../house-style';
import { element } from '../../markup';
import { fill, noInsets, typeSize, type Frame } from '../../office/drawingml';
import { embedImage } from '../../office/embed';
import { OfficePackage, officeType } from '../../office/package';
import { themeXml } from '../../office/theme';
import { colourMap, numberField, picture, placeholder, placement, shape, shapeTree, slideNamespaces } from './shapes';

const level = (size: number, colour: string, more: { b?: number; algn?: string; font?: string } = {}): string =>
  element(
    'a:lvl1pPr',
    { algn: more.algn ?? 'l' },
    element(
      'a:defRPr',
      { sz: typeSize(size), b: more.b },
      `<a:solidFill><a:schemeClr val="${colour}"/></a:solidFill><a:latin typeface="+${more.font ?? 'mn'}-lt"/>`,
    ),
  );

/** A presentation without slides, in the house's style: a master, a layout for the cover and one for the rest. */
export function ownTemplate({ font, logo }: HouseStyle): { file: OfficePackage; main: string } {
  const file = new OfficePackage();
  const [main, master] = ['ppt/presentation.xml', 'ppt/slideMasters/slideMaster1.xml'];
  let id = 1;
  const holder = (name: string, kind: string, frame?: Frame, anchor = 't', style = ''): string =>
    shape(
      { id: ++id, name, holder: kind },
      frame ? placement(frame) : '',
      (frame ? element('a:bodyPr', { ...noInsets, anchor }, '<a:normAutofit/>') : '<a:bodyPr/>') +
        element('a:lstStyle', {}, style) +
        (kind.includes('sldNum') ? `<a:p>${numberField('‹#›')}</a:p>` : `<a:p><a:r><a:t>${name}</a:t></a:r></a:p>`),
    );
  const rule = (y: number, width: number): string =>
    shape({ id: ++id, name: 'Rule' }, placement({ x: 56, y, width, height: 3 }) + fill(paper.accent));
  function emblem(part: string, across: number, down: number, y: number, onRight: boolean): string[] {
    const size = logo && fitted(logo, across, down);
    return size
      ? [
          picture({ id: ++id, name: 'Logo' }, embedImage(file, part, logo), {
            ...size,
            x: onRight ? 1224 - size.width : 56,
            y,
          }),
        ]
      : [];
  }

  const layouts = [
    (part: string) =>
      element(
        'p:sldLayout',
        { ...slideNamespaces, type: 'title', showMasterSp: 0 },
        shapeTree(
          [
            holder(
              'Title',
              placeholder('ctrTitle'),
              { x: 56, y: 170, width: 1168, height: 190 },
              'b',
              level(52, 'tx1', { b: 1, font: 'mj' }),
            ),
            holder(
              'Subtitle',
              placeholder('subTitle', 1),
              { x: 56, y: 408, width: 1168, height: 100 },
              't',
              level(24, 'tx2'),
            ),
            rule(384, 120),
            ...emblem(part, 300, 100, 56, false),
          ],
          'Cover',
        ),
      ),
    () =>
      element(
        'p:sldLayout',
        { ...slideNamespaces, type: 'obj' },
        shapeTree(
          [
            holder('Title', placeholder('title')),
            holder('Content', placeholder(undefined, 1)),
            holder('Footer', placeholder('ftr', 2)),
            holder('Number', placeholder('sldNum', 3)),
          ],
          'Title and content',
        ),
      ),
  ].map((xml, i) => {
    const part = `ppt/slideLayouts/slideLayout${i + 1}.xml`;
    file.link(file.put(part, officeType('presentationml.slideLayout'), xml(part)), 'slideMaster', master);
    return element('p:sldLayoutId', { id: 2 ** 31 + 1 + i, 'r:id': file.link(master, 'slideLayout', part) });
  });
  const shapes = [
    holder('Title', placeholder('title'), { x: 56, y: 26, width: logo ? 1024 : 1168, height: 80 }, 'b'),
    holder('Content', placeholder('body', 1), { x: 56, y: 132, width: 1168, height: 542 }),
    holder('Footer', placeholder('ftr', 2), { x: 56, y: 684, width: 1060, height: 24 }, 'ctr', level(13.4, 'tx2')),
    holder(
      'Number',
      placeholder('sldNum', 3),
      { x: 1152, y: 684, width: 72, height: 24 },
      'ctr',
      level(13.4, 'tx2', { algn: 'r' }),
    ),
    rule(114, 64),
    ...emblem(master, 124, 56, 44, true),
  ];
  const styles =
    element('p:titleStyle', {}, level(32, 'tx1', { b: 1, font: 'mj' })) +
    element('p:bodyStyle', {}, level(24, 'tx1')) +
    element('p:otherStyle', {}, level(24, 'tx1'));
  const background = '<p:bg><p:bgRef idx="1001"><a:schemeClr val="bg1"/></p:bgRef></p:bg>';
  file.put(
    master,
    officeType('presentationml.slideMaster'),
    element(
      'p:sldMaster',
      slideNamespaces,
      shapeTree(shapes, undefined, background),
      colourMap,
      element('p:sldLayoutIdLst', {}, ...layouts),
      element('p:txStyles', {}, styles),
    ),
  );
  const theme = file.put('ppt/theme/theme#.xml', officeType('theme'), themeXml(paper, font || 'Arial'));
  file.link(master, 'theme', theme);

  const masters = element(
    'p:sldMasterIdLst',
    {},
    element('p:sldMasterId', { id: 2 ** 31, 'r:id': file.link(main, 'slideMaster', master) }),
  );
  file.put(
    main,
    officeType('presentationml.presentation.main'),
    element(
      'p:presentation',
      slideNamespaces,
      masters,
      '<p:sldSz cx="12192000" cy="6858000"/><p:notesSz cx="6858000" cy="9144000"/>',
    ),
  );
  file.link(main, 'theme', theme);
  file.link(
    main,
    'presProps',
    file.put('ppt/presProps.xml', officeType('presentationml.presProps'), element('p:presentationPr', slideNamespaces)),
  );
  file.link('', 'officeDocument', main);
  return { file, main };
}
