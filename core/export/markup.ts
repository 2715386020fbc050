const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Without the characters that XML forbids, for which Office would refuse a whole file. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t\n]|[\p{Cs}\uFFFE\uFFFF]/gu, '');

/** Text that stays text in HTML and XML, inside an attribute too. */
export const escaped = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (character) => entities[character]);

type Attributes = Record<string, string | number | false | undefined>;

/** An element around content that is markup already. Attributes are escaped, and left out if they are unset. */
export function element(name: string, attributes: Attributes = {}, ...content: string[]): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) tag += ` ${key}="${escaped(String(value))}"`;
  }
  return `<${tag}>${content.join('')}</${name}>`;
}

export const xmlDeclaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
