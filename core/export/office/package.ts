import { posix } from 'node:path';
import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import { strFromU8, strToU8, zipSync, type Zippable } from 'fflate';
import { firstFree } from '../../common/first-free';
import { element, escaped, xmlDeclaration } from '../markup';

export const schemas = 'http://schemas.openxmlformats.org';
export const relations = `${schemas}/officeDocument/2006/relationships`;

/** The content type of a part, such as "presentationml.slide". */
export const officeType = (name: string): string => `application/vnd.openxmlformats-officedocument.${name}+xml`;

export const childrenOf = (parent: Node | undefined): Element[] =>
  Array.from(parent?.childNodes ?? []).filter((node): node is Element => node.nodeType === 1);

/** The first element down a path of names without their prefixes, such as "spPr/xfrm". */
export const find = (from: Element | undefined, path: string): Element | undefined =>
  path.split('/').reduce((parent, name) => childrenOf(parent).find(({ localName }) => localName === name), from);

export const findAll = (from: Element | undefined, name: string): Element[] =>
  Array.from(from?.getElementsByTagNameNS('*', name) ?? []);

export const remove = (node: Element | undefined): void => void node?.parentNode?.removeChild(node);

export const serialised = (node: Node): string => new XMLSerializer().serializeToString(node);

export function parseXml(text: string): Element {
  const fail = (message: string): never => {
    throw new SyntaxError(message);
  };
  const parser = new DOMParser({ errorHandler: { warning() {}, error: fail, fatalError: fail } });
  return parser.parseFromString(text.replace(/^\uFEFF/, ''), 'text/xml')?.documentElement ?? fail('It is empty.');
}

export function insert(parent: Element, xml: string, before?: Element): Element {
  return parent.insertBefore(parent.ownerDocument.importNode(parseXml(xml), true), before ?? null);
}

export interface Link {
  id: string;
  /** The last word of its type, such as "slideLayout". */
  type: string;
  /** Nothing for what lies outside the package. */
  target?: string;
  node: Element;
}

const linksPathOf = (part: string): string => posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
const typesPath = '[Content_Types].xml';

/** An Office file as its parts, their types and the links between them. The package itself is the part "". */
export class OfficePackage {
  private readonly trees = new Map<string, Element>();
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly parts = new Map<string, Uint8Array>([
      [typesPath, strToU8(`<Types xmlns="${schemas}/package/2006/content-types"/>`)],
    ]),
  ) {}

  has = (path: string): boolean => this.parts.has(path);

  /** Changes to it are written with the package. */
  xml(path: string): Element {
    const tree = this.trees.get(path) ?? parseXml(strFromU8(this.parts.get(path) ?? new Uint8Array()));
    this.trees.set(path, tree);
    return tree;
  }

  /** A "#" in the path becomes the first number that is free. Gives the path. */
  put(wanted: string, type: string, content: string | Uint8Array): string {
    let path = wanted;
    for (let n = (this.counts.get(wanted) ?? 0) + 1; wanted.includes('#') && (path === wanted || this.has(path)); n++) {
      path = wanted.replace('#', String(n));
      this.counts.set(wanted, n);
    }
    this.parts.set(path, typeof content === 'string' ? strToU8(xmlDeclaration + content) : content);
    this.trees.delete(path);
    this.setType(path, type);
    return path;
  }

  setType(path: string, ContentType: string): void {
    const types = this.xml(typesPath);
    remove(childrenOf(types).find((one) => one.getAttribute('PartName') === `/${path}`));
    insert(types, element('Override', { xmlns: types.namespaceURI ?? '', PartName: `/${path}`, ContentType }));
  }

  links(from: string): Link[] {
    return (this.has(linksPathOf(from)) ? childrenOf(this.xml(linksPathOf(from))) : []).map((node) => {
      const [id, type, written] = ['Id', 'Type', 'Target'].map((name) => node.getAttribute(name) ?? '');
      const path = posix.resolve('/', posix.dirname(from), written).slice(1);
      const target = this.has(path) ? path : path.replace(/%20/g, ' ');
      return {
        id,
        node,
        type: posix.basename(type),
        target: node.getAttribute('TargetMode') === 'External' ? undefined : target,
      };
    });
  }

  /** The first part that is linked so. */
  linked = (from: string, type: string): string | undefined =>
    this.links(from).find((link) => link.type === type && link.target && this.has(link.target))?.target;

  /** Gives the link's id. */
  link(from: string, type: string, to: string): string {
    const [path, xmlns] = [linksPathOf(from), `${schemas}/package/2006/relationships`];
    if (!this.has(path)) this.parts.set(path, strToU8(`<Relationships xmlns="${xmlns}"/>`));
    const taken = new Set(childrenOf(this.xml(path)).map((node) => node.getAttribute('Id')));
    const Id = firstFree(
      'rId1',
      (n) => `rId${n}`,
      (id) => taken.has(id),
    );
    const Type = type.includes('/') ? type : `${relations}/${type}`;
    insert(
      this.xml(path),
      element('Relationship', { xmlns, Id, Type, Target: posix.relative(`/${posix.dirname(from)}`, `/${to}`) }),
    );
    return Id;
  }

  /** The parts that links lead to, the package first. */
  reachable(): string[] {
    const found = new Set(['']);
    for (const part of found)
      for (const { target } of this.links(part)) if (target && this.has(target)) found.add(target);
    return [...found];
  }

  /** The file, without the parts that nothing leads to. */
  finish(title: string): Uint8Array {
    const properties = element(
      'cp:coreProperties',
      {
        'xmlns:cp': `${schemas}/package/2006/metadata/core-properties`,
        'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
      },
      element('dc:title', {}, escaped(title)),
    );
    const core = this.put(
      'docProps/core.xml',
      'application/vnd.openxmlformats-package.core-properties+xml',
      properties,
    );
    this.link('', `${schemas}/package/2006/relationships/metadata/core-properties`, core);

    const kept = new Set(
      [typesPath, ...this.reachable().flatMap((part) => [part, linksPathOf(part)])].filter(this.has),
    );
    const types = this.xml(typesPath);
    const endings = new Set([...kept].map((path) => path.split('.').at(-1)?.toLowerCase()));
    for (const one of childrenOf(types)) {
      const [part, ending] = [one.getAttribute('PartName')?.slice(1), one.getAttribute('Extension')?.toLowerCase()];
      if (part ? !kept.has(part) : !endings.has(ending) || ending === 'rels' || ending === 'xml') remove(one);
    }
    const usual = { xml: 'application/xml', rels: 'application/vnd.openxmlformats-package.relationships+xml' };
    for (const [Extension, ContentType] of Object.entries(usual))
      insert(
        types,
        element('Default', { xmlns: types.namespaceURI ?? '', Extension, ContentType }),
        childrenOf(types)[0],
      );

    const files: Zippable = {};
    for (const path of kept) {
      const tree = this.trees.get(path);
      const bytes = tree ? strToU8(xmlDeclaration + serialised(tree)) : (this.parts.get(path) ?? new Uint8Array());
      files[path] = [bytes, { level: /\.(png|jpe?g|xlsx)$/.test(path) ? 0 : 4 }];
    }
    return zipSync(files);
  }
}
