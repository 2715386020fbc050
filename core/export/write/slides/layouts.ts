import type { Frame } from '../../office/drawingml';
import { childrenOf, find, findAll, type OfficePackage } from '../../office/package';
import { hexOf, readTheme } from '../../office/theme';
import { placeholder } from './shapes';

/** A layout's placeholder, with what it inherits. Lengths are in pixels of a slide that is 720 high. */
export interface Holder {
  type: string;
  xml: string;
  /** Inside its insets. */
  frame: Frame;
  size: number;
  bold: boolean;
  capitals: boolean;
  colour?: string;
  font?: string;
  /** What a slide's text would not inherit: LibreOffice keeps a placeholder's style in its sample text alone. */
  own?: { body: string; align?: string };
}

export interface Layout {
  part: string;
  kind: string;
  title?: Holder;
  /** The largest first. */
  bodies: Holder[];
  subtitle?: Holder;
  footer?: Holder;
  number?: Holder;
  /** Where what stands at the foot of every slide begins: its placeholders and its artwork. */
  floor: number;
  theme: ReturnType<typeof readTheme>;
}

const holdersIn = (part: Element) =>
  childrenOf(find(part, 'cSld/spTree')).flatMap((shape) => {
    const mark = find(shape, 'nvSpPr/nvPr/ph');
    return mark ? { shape, type: mark.getAttribute('type') || 'obj', idx: mark.getAttribute('idx') || undefined } : [];
  });

const familyOf = (type: string): string =>
  type === 'ctrTitle' ? 'title' : /^(obj|subTitle)$/.test(type) ? 'body' : type;

function readLayout(file: OfficePackage, part: string, masterPart: string, unit: number): Layout {
  const [layout, master] = [file.xml(part), file.xml(masterPart)];
  const themePart = file.linked(masterPart, 'theme');
  const theme = readTheme(themePart ? file.xml(themePart) : undefined);
  const colourMap = find(layout, 'clrMapOvr/overrideClrMapping') ?? find(master, 'clrMap');

  const holders = holdersIn(layout)
    .flatMap(({ shape, type, idx }): Holder[] => {
      const family = familyOf(type);
      const both = [shape, holdersIn(master).find((one) => familyOf(one.type) === family)?.shape];
      // LibreOffice gives the layouts of all masters the places and colours of its first.
      const isSound = find(master, 'txStyles') !== undefined || layout.getAttribute('type') !== 'obj';
      const shapes = isSound ? both : both.toReversed();
      const first = <Value>(from: (Element | undefined)[], read: (one: Element) => Value | null | undefined | '') =>
        from.map((one) => one && read(one)).find(Boolean) || undefined;
      const box = first(shapes, (one) => find(one, 'spPr/xfrm'));
      if (!box) return [];
      const length = (name: string, of: string): number => Number(find(box, name)?.getAttribute(of)) / unit;
      const bodies = shapes.map((one) => find(one, 'txBody/bodyPr'));
      const [left, top, right, bottom] = ['lIns', 'tIns', 'rIns', 'bIns'].map(
        (name, i) => Number(first(bodies, (one) => one.getAttribute(name)) ?? (i % 2 ? 45_720 : 91_440)) / unit,
      );

      const inherited = [
        ...shapes.map((one) => find(one, 'txBody/lstStyle/lvl1pPr/defRPr')),
        find(master, `txStyles/${family}Style/lvl1pPr/defRPr`),
      ];
      const samples = shapes.map((one) =>
        [...findAll(one, 'rPr'), ...findAll(one, 'endParaRPr')].find((run) => run.hasAttribute('sz')),
      );
      const isInherited = inherited.some(Boolean);
      const runs = isInherited ? inherited : samples;
      const paint = first(runs, (one) => childrenOf(find(one, 'solidFill'))[0]);
      const name = paint?.getAttribute('val') ?? 'tx1';
      const font = first(runs, (one) => find(one, 'latin')?.getAttribute('typeface'));
      return [
        {
          type,
          xml: placeholder(type === 'obj' ? undefined : type, idx),
          frame: {
            x: length('off', 'x') + left,
            y: length('off', 'y') + top,
            width: length('ext', 'cx') - left - right,
            height: length('ext', 'cy') - top - bottom,
          },
          size: (Number(first(runs, (one) => one.getAttribute('sz')) ?? 1800) * 127) / unit,
          bold: /1|true/.test(first(runs, (one) => one.getAttribute('b')) ?? ''),
          capitals: first(runs, (one) => one.getAttribute('cap')) === 'all',
          colour: hexOf(paint) ?? theme.colours.get(colourMap?.getAttribute(name) || name),
          font: font?.startsWith('+') ? undefined : font,
          own: isInherited
            ? undefined
            : {
                body: first(bodies, (one) => one.getAttribute('anchor')) ?? 't',
                align: first(shapes, (one) => findAll(one, 'pPr').at(0)?.getAttribute('algn')),
              },
        },
      ];
    })
    .filter(({ frame }) => frame.width > 0 && frame.height > 0);

  const of = (...types: string[]): Holder[] => holders.filter(({ type }) => types.includes(type));
  const bodies = of('obj', 'body').sort((a, b) => b.frame.width * b.frame.height - a.frame.width * a.frame.height);
  const [[title], [subtitle], [footer], [number]] = [of('title', 'ctrTitle'), of('subTitle'), of('ftr'), of('sldNum')];
  const artwork = [layout, master]
    .flatMap((one) => childrenOf(find(one, 'cSld/spTree')))
    .filter((shape) => !find(shape, 'nvSpPr/nvPr/ph'))
    .map((shape) => Number(find(shape, 'spPr/xfrm/off')?.getAttribute('y')) / unit);
  const floor = Math.min(700, ...[footer?.frame.y ?? 0, number?.frame.y ?? 0, ...artwork].filter((y) => y > 600));
  return { part, kind: layout.getAttribute('type') ?? '', title, subtitle, bodies, footer, number, floor, theme };
}

/** The layout for the cover, and the one for all other slides: that with a title and the most room under it. */
export function chooseLayouts(file: OfficePackage, main: string, unit: number) {
  const parts = (from: string, type: string): string[] =>
    file.links(from).flatMap((link) => (link.type === type && link.target) || []);
  const layouts = parts(main, 'slideMaster')
    .flatMap((master) => parts(master, 'slideLayout').map((part) => readLayout(file, part, master, unit)))
    .filter(
      (layout): layout is Layout & { title: Holder } => layout.title !== undefined && !layout.kind.startsWith('vert'),
    );
  const merit = ({ bodies: [body, ...others], kind, title }: (typeof layouts)[number]): number =>
    body && title.frame.y < body.frame.y + 40
      ? (body.frame.width * body.frame.height * (kind === 'obj' ? 1.2 : 1)) / (1 + others.length)
      : 0;
  const content = layouts.toSorted((a, b) => merit(b) - merit(a)).at(0);
  if (!content || merit(content) === 0) return undefined;
  // The cover's layout is the one that the file's own first slide has, if that is a cover.
  const opening = parts(main, 'slide')
    .slice(0, 1)
    .map((slide) => file.linked(slide, 'slideLayout'))[0];
  const covers = layouts.filter(
    ({ kind, title, subtitle }) => kind === 'title' || title.type === 'ctrTitle' || subtitle,
  );
  const masterOf = (part?: string) => part && file.linked(part, 'slideMaster');
  const cover =
    covers.find(({ part }) => part === opening) ??
    covers.find(({ part }) => masterOf(part) === masterOf(opening)) ??
    covers.at(0) ??
    content;
  return { cover, content };
}
