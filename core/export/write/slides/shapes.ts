import { element } from '../../markup';
import { extent, geometry, imageFill, namespaces, type Frame } from '../../office/drawingml';
import { schemas } from '../../office/package';

export const slideNamespaces = { ...namespaces, 'xmlns:p': `${schemas}/presentationml/2006/main` };

export const placeholder = (type?: string, idx?: string | number): string => element('p:ph', { type, idx });

export interface Identity {
  id: number;
  name: string;
  descr?: string;
  /** From `placeholder`. */
  holder?: string;
}

const identity = (kind: string, { holder = '', ...attributes }: Identity, own = ''): string =>
  element(
    `p:nv${kind}Pr`,
    {},
    element('p:cNvPr', attributes),
    own || `<p:cNv${kind}Pr/>`,
    element('p:nvPr', {}, holder),
  );

export const placement = (frame: Frame, unit?: number): string =>
  element('a:xfrm', {}, extent(frame, unit)) + geometry();

/** `text` is the properties of its body, and then its paragraphs. */
export const shape = (who: Identity, properties: string, text = ''): string =>
  element(
    'p:sp',
    {},
    identity(
      'Sp',
      who,
      who.holder ? '<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr>' : text && '<p:cNvSpPr txBox="1"/>',
    ),
    element('p:spPr', {}, properties),
    text && element('p:txBody', {}, text),
  );

export const picture = (who: Identity, link: string, frame: Frame, unit?: number): string =>
  element(
    'p:pic',
    {},
    identity('Pic', who),
    element('p:blipFill', {}, imageFill(link)),
    element('p:spPr', {}, placement(frame, unit)),
  );

export const graphicFrame = (who: Identity, graphic: string, frame: Frame, unit?: number): string =>
  element('p:graphicFrame', {}, identity('GraphicFrame', who), element('p:xfrm', {}, extent(frame, unit)), graphic);

export const shapeTree = (shapes: string[], name?: string, background = ''): string =>
  element(
    'p:cSld',
    { name },
    background,
    element('p:spTree', {}, identity('GrpSp', { id: 1, name: '' }), '<p:grpSpPr/>', ...shapes),
  );

export const colourMap =
  '<p:clrMap bg1="lt1" tx1="dk1" bg2="lt2" tx2="dk2" accent1="accent1" accent2="accent2" accent3="accent3" accent4="accent4" accent5="accent5" accent6="accent6" hlink="hlink" folHlink="folHlink"/>';

export const numberField = (text: string | number, properties = ''): string =>
  element(
    'a:fld',
    { id: '{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}', type: 'slidenum' },
    properties,
    `<a:t>${text}</a:t>`,
  );
