import { Refusal } from '../../common/refusal';
import { megabyte } from '../../data/limits';
import { startsWith } from '../../data/read/unpack';
import { isZip, unzip } from '../../data/read/zip';
import type { Template } from '../house-style';
import { findAll, OfficePackage, relations, remove, type Link } from './package';

const programs = {
  presentation: { name: 'PowerPoint', endings: '.potx or .pptx' },
  document: { name: 'Word', endings: '.dotx or .docx' },
};

/** Code, what calls it, and what tells of the file's own past. */
const unwanted =
  /^(vbaProject.*|wordVbaData|keyMapCustomizations|attachedToolbars|attachedTemplate|control|activeX.*|oleObject|package|extensibility|webextension.*|aFChunk|comment.*|people|authors|thumbnail|origin|.*-properties|changesInfo|revisionInfo|viewProps|glossaryDocument|printerSettings)$/;

/** Takes the link away, and with it whatever in the part relies on it. */
export function unlink(file: OfficePackage, part: string, { id, node }: Link): void {
  remove(node);
  if (!part.endsWith('.xml')) return;
  for (const user of findAll(file.xml(part), '*')) {
    if (!Array.from(user.attributes).some(({ namespaceURI, value }) => namespaceURI === relations && value === id))
      continue;
    let whole: Element = user;
    for (let above = user.parentNode as Element | null; above?.localName; above = above.parentNode as Element | null)
      if (/^(graphicFrame|pic|object|drawing|pict|controls|bg|AlternateContent)$/.test(above.localName)) whole = above;
    remove(whole);
  }
}

function withoutMacros(file: OfficePackage): void {
  for (const part of file.reachable()) {
    for (const link of file.links(part)) {
      const isBroken = link.target === undefined ? link.type !== 'hyperlink' : !file.has(link.target);
      // A custom property may be the organisation's label of confidentiality.
      if (isBroken || (unwanted.test(link.type) && link.type !== 'custom-properties')) unlink(file, part, link);
    }
    if (!/slide(Master|Layout)s\/.*\.xml$/.test(part)) continue;
    for (const action of findAll(file.xml(part), '*'))
      if (/^ppaction:..(macro|program|ole)/.test(action.getAttribute('action') ?? '')) remove(action);
  }
}

/** Opens an organisation's file without its macros, and hands it and its main part to `read`. */
export function openTemplate<Value>(
  { name, data }: Template,
  kind: keyof typeof programs,
  read: (file: OfficePackage, main: string, refuse: (reason: string) => never) => Value,
): Value {
  const program = programs[kind];
  function refuse(reason: string): never {
    throw new Refusal(`${name} cannot be used as a ${program.name} template. ${reason}`, { field: 'template' });
  }
  const bytes = Buffer.from(data, 'base64');
  if (startsWith(bytes, 0xd0, 0xcf))
    refuse(`It has a password, or is in a format from before 2007. Save it as ${program.endings}, without a password.`);
  if (!isZip(bytes)) refuse(`It is not a ${program.endings} file.`);
  const file = new OfficePackage(unzip(bytes, name, undefined, 200 * megabyte));
  if (file.has('mimetype')) refuse(`It is an OpenDocument file. Save it as ${program.endings} in LibreOffice.`);
  try {
    const main = file.linked('', 'officeDocument');
    if (!main || file.xml(main).localName !== kind)
      return refuse(`It is another kind of file. Choose a ${program.endings} file.`);
    if (file.xml(main).namespaceURI?.includes('purl.oclc.org'))
      refuse(`It is in the “Strict” format. Save it as an ordinary ${program.endings} file.`);
    file.xml('[Content_Types].xml');
    withoutMacros(file);
    return read(file, main, refuse);
  } catch (error) {
    if (error instanceof Refusal || !(error instanceof Error)) throw error;
    return refuse(`It is damaged. Open it in ${program.name} and save it again.`);
  }
}
