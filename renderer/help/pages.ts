import { Marked } from 'marked';

const sources = import.meta.glob<string>('../../docs/*.md', { eager: true, query: '?raw', import: 'default' });
const pictures = import.meta.glob<string>('../../docs/images/*', { eager: true, query: '?url', import: 'default' });

export interface Page {
  name: string;
  title: string;
  text: string;
  /** The heading, or the bold label, under which the table of contents lists it. */
  part?: string;
}

const unordered: Page[] = Object.entries(sources).map(([file, text]) => ({
  name: file.replace(/^.*\/|\.md$/g, ''),
  title: /^# (.*)/m.exec(text)?.[1].replaceAll('`', '') ?? file,
  text,
}));

const contents = unordered.find((page) => page.name === 'README')?.text ?? '';
const placeOf = ({ name }: Page): number => (name === 'README' ? -1 : contents.indexOf(`(${name}.md`) >>> 0);
const labels = [...contents.matchAll(/^(?:## |- \*\*)([^:\n]+)/gm)];
const partAt = (place: number): string | undefined => labels.findLast(({ index }) => index < place)?.[1];

/** In the order of the manual's table of contents. */
export const pages = unordered
  .toSorted((a, b) => placeOf(a) - placeOf(b))
  .map((page): Page => ({ ...page, part: partAt(placeOf(page)) }));

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === 'image') token.href = pictures[`../../docs/${token.href}`] ?? token.href;
  },
});

export const htmlOf = (page: Page): string => markdown.parse(page.text, { async: false });

/** The anchor that GitHub gives a heading. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-');
