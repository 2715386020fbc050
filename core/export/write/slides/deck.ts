import type { Image } from '../../../blocks/blocks';
import type { BlockDocument } from '../../document';
import { measureIn } from '../../draw/fonts';
import { linesOf, type Style } from '../../draw/lettering';
import { onPress, paper } from '../../draw/press';
import { inColours, lightnessOf, type HouseStyle } from '../../house-style';
import { element } from '../../markup';
import { fill, noInsets, paragraph, runProperties, type Frame, type Run } from '../../office/drawingml';
import { embedImage } from '../../office/embed';
import { childrenOf, find, insert, officeType, remove, type OfficePackage } from '../../office/package';
import { openTemplate, unlink } from '../../office/template';
import { accentNames } from '../../office/theme';
import { mix, themes } from '../../palette';
import { chooseLayouts, type Holder, type Layout } from './layouts';
import { addNotes } from './notes';
import { ownTemplate } from './own-template';
import { graphicFrame, numberField, picture, placement, shape, shapeTree, slideNamespaces } from './shapes';

/** The font that the reader's computer takes may be wider than the one that is measured, and more so in bold. */
export const sureShare = 0.91;

export const heightOf = (runs: Run[], width: number, style: Style): number =>
  runs.some((run) => run.text)
    ? linesOf(runs, (style.bold ? 0.94 : 1) * sureShare * width, style).length * 1.22 * style.size
    : 0;

function readBase(file: OfficePackage, main: string) {
  const [across, down] = ['cx', 'cy'].map((side) => Number(find(file.xml(main), 'sldSz')?.getAttribute(side)));
  const unit = down / 720;
  const layouts = unit > 0 ? chooseLayouts(file, main, unit) : undefined;
  return layouts && { file, main, unit, width: across / unit, ...layouts };
}

type Base = NonNullable<ReturnType<typeof readBase>>;

/** The organisation's template without its slides, or else our own. */
export function slidesBase(house: HouseStyle): Base {
  if (!house.slidesTemplate) {
    const { file, main } = ownTemplate(house);
    return readBase(file, main) as Base;
  }
  return openTemplate(house.slidesTemplate, 'presentation', (file, main, refuse) => {
    const base =
      readBase(file, main) ??
      refuse('None of its layouts has a place for a title and one for content. Add one in the Slide Master view.');
    const { width, height } = base.content.bodies[0].frame;
    if (width < 500 || height < 280)
      refuse('Its layouts leave too little room for a chart. Add one with a larger place for content.');
    for (const part of file.reachable())
      for (const link of file.links(part)) if (link.type === 'slide') unlink(file, part, link);
    for (const name of ['sldIdLst', 'custShowLst', 'extLst', 'modifyVerifier']) remove(find(file.xml(main), name));
    for (const { type, target } of file.links(main))
      if (type === 'presProps' && target) remove(find(file.xml(target), 'showPr'));
    file.setType(main, officeType('presentationml.presentation.main'));
    return base;
  });
}

/** A presentation under way. Lengths are in pixels of a slide that is 720 high. */
export class Deck {
  /** The path of the slide that is being made. */
  part = '';
  private shapes: string[] = [];
  private freeBody?: Holder;
  private readonly slides: string[] = [];
  readonly file: OfficePackage;
  readonly body: Frame;
  readonly lettering: { unit: number; language?: string; font?: string };

  constructor(
    private readonly base: Base,
    private readonly document: BlockDocument,
  ) {
    const {
      bodies: [{ frame, font }],
      title,
      floor,
    } = base.content;
    const top = Math.max(frame.y, title.frame.y + title.frame.height + 4);
    const bottom = Math.min(frame.y + frame.height, floor - 10);
    this.body = { ...frame, y: top, height: bottom - top };
    this.file = base.file;
    this.lettering = { unit: base.unit, language: document.locale?.language ?? 'en-GB', font };
  }

  /** Does the work in the template's colours and font, which may be light on dark. */
  inStyle<Value>(work: () => Value): Value {
    const {
      bodies: [{ colour: ink = themes.light.ink, font }],
      theme: { accents, body, colours },
    } = this.base.content;
    const { colours: own, slidesTemplate } = this.document.house ?? {};
    const scheme = new Map(
      accentNames.flatMap((name) => (colours.has(name) ? [[colours.get(name) ?? '', name] as const] : [])),
    );
    if (!slidesTemplate) return onPress({ scheme, font: body }, work);
    const isDark = lightnessOf(ink) > 0.6;
    const plain = isDark
      ? {
          ...themes.dark,
          surface: '#2a3a55',
          muted: mix(ink, '#000000', 0.12),
          grid: '#8793a6',
          axis: ink,
          shade: '#ffffff22',
        }
      : themes.light;
    return onPress(
      { theme: inColours(own?.length ? own : accents, { ...plain, ink }), scheme, font: font ?? body },
      work,
    );
  }

  private identity = (name: string, holder?: string, descr?: string) => ({
    id: this.shapes.length + 2,
    name,
    holder,
    descr,
  });

  /** Into a placeholder, in its own style, but smaller if that is what it takes to fit. */
  private fill(holder: Holder | undefined, name: string, text: string, largest = Infinity): void {
    if (!holder || !text) return;
    const { frame, bold, capitals, own, colour, font } = holder;
    let size = Math.min(holder.size, largest);
    while (
      size > 12 &&
      heightOf([{ text: capitals ? text.toUpperCase() : text }], frame.width, { size, bold }) > frame.height + 2
    )
      size -= 1;
    const run = { text, size: size < holder.size || own ? size : undefined, ...(own && { colour, font, bold }) };
    const properties = own ? element('a:pPr', { marL: 0, indent: 0, algn: own.align }, '<a:buNone/>') : '';
    const body = own ? element('a:bodyPr', { ...noInsets, anchor: own.body }) : '<a:bodyPr/>';
    this.shapes.push(
      shape(
        this.identity(name, holder.xml),
        own ? placement(frame, this.base.unit) : '',
        body + paragraph([run], this.lettering, properties),
      ),
    );
  }

  /** `draw` adds what the slide holds. */
  async addSlide(layout: Layout, title: string, draw: () => void | Promise<void>, notes: string[] = []): Promise<void> {
    const { file, main, width } = this.base;
    const { footer = '', marking } = this.document.house ?? {};
    const isCover = this.slides.length === 0;
    this.part = file.put('ppt/slides/slide#.xml', officeType('presentationml.slide'), '');
    [this.shapes, this.freeBody] = [[], isCover ? undefined : layout.bodies[0]];
    file.link(this.part, 'slideLayout', layout.part);
    this.fill(layout.title, 'Title', title, isCover ? 56 : 34);
    await draw();

    if (layout.footer) this.fill(layout.footer, 'Footer', footer);
    else if (footer && !isCover)
      this.addText([[{ text: footer, size: 13, colour: paper.muted }]], { ...this.body, y: 696, height: 18 });
    if (marking) {
      // On a label of its own, it can be read over any background.
      const style = { size: 16, bold: true, colour: themes.light.tones.bad };
      const across = 16 + measureIn(style)(marking) / sureShare;
      const frame = { x: (width - across) / 2, y: 4, width: across, height: 20 };
      this.addText([[{ text: marking, ...style }]], frame, { align: 'ctr', paint: fill(themes.light.surface) });
    }
    if (layout.number && !isCover) {
      const { xml, own, frame, size, colour } = layout.number;
      const field = numberField(
        this.slides.length + 1,
        runProperties('a:rPr', own ? { size, colour } : {}, this.lettering),
      );
      this.shapes.push(
        shape(
          this.identity('Number', xml),
          own ? placement(frame, this.base.unit) : '',
          `<a:bodyPr/><a:p>${own ? element('a:pPr', { algn: own.align }) : ''}${field}</a:p>`,
        ),
      );
    }
    file.put(this.part, officeType('presentationml.slide'), element('p:sld', slideNamespaces, shapeTree(this.shapes)));
    addNotes(file, main, this.part, notes, this.lettering);
    this.slides.push(file.link(main, 'slide', this.part));
  }

  addCover(notes: string[]): Promise<void> {
    const { cover } = this.base;
    const { title, subtitle = '' } = this.document;
    return this.addSlide(
      cover,
      title,
      () => this.fill(cover.subtitle ?? cover.bodies[0], 'Subtitle', subtitle, 28),
      notes,
    );
  }

  /** The first thing on a slide that can be the layout's content is that. */
  private takeBody(isText: boolean): string | undefined {
    const holder = this.freeBody;
    if (!holder || (!isText && (holder.type !== 'obj' || holder.own))) return undefined;
    this.freeBody = undefined;
    return holder.xml;
  }

  addText(
    paragraphs: Run[][],
    frame: Frame,
    options: {
      bullets?: boolean[];
      after?: number;
      align?: string;
      paint?: string;
      inset?: number;
      isBody?: boolean;
    } = {},
  ): void {
    const { bullets = [], after = 0, align = 'l', paint = '', inset = 0, isBody } = options;
    const { unit, font } = this.lettering;
    const points = (name: string, pixels: number): string =>
      element(`a:${name}`, {}, element('a:spcPts', { val: Math.round((pixels * unit) / 127) }));
    const texts = paragraphs.map((runs, i) => {
      const hang = bullets[i] ? Math.round(24 * unit) : 0;
      const spacing = `<a:lnSpc><a:spcPct val="100000"/></a:lnSpc>${points('spcBef', 0)}${points('spcAft', after)}`;
      const properties = element(
        'a:pPr',
        { marL: hang, indent: -hang, algn: align },
        spacing,
        hang ? '<a:buClrTx/><a:buSzTx/><a:buFont typeface="Arial"/><a:buChar char="•"/>' : '<a:buNone/>',
      );
      return paragraph(
        runs.map((run) => ({ font, ...run, bold: run.bold ?? false, colour: run.colour ?? paper.ink })),
        this.lettering,
        properties,
      );
    });
    const insets = Object.fromEntries(Object.keys(noInsets).map((side) => [side, Math.round(inset * unit)]));
    const body = element('a:bodyPr', { wrap: 'square', ...insets, anchor: 't' }, '<a:noAutofit/>');
    if (texts.length > 0)
      this.shapes.push(
        shape(
          this.identity('Text', isBody ? this.takeBody(true) : undefined),
          placement(frame, unit) + paint,
          body + texts.join(''),
        ),
      );
  }

  addImage(image: Image, frame: Frame, description = ''): void {
    this.shapes.push(
      picture(
        this.identity('Picture', undefined, description),
        embedImage(this.file, this.part, image),
        frame,
        this.base.unit,
      ),
    );
  }

  /** A table or a chart. */
  addGraphic(name: string, graphic: string, frame: Frame, description?: string): void {
    this.shapes.push(
      graphicFrame(this.identity(name, this.takeBody(false), description), graphic, frame, this.base.unit),
    );
  }

  finish(): Uint8Array {
    const { file, main } = this.base;
    const root = file.xml(main);
    const ids = this.slides.map((link, i) => element('p:sldId', { id: 256 + i, 'r:id': link }));
    insert(
      root,
      element('p:sldIdLst', slideNamespaces, ...ids),
      childrenOf(root).find(({ localName }) => !localName.endsWith('MasterIdLst')),
    );
    return file.finish(this.document.title);
  }
}
