import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { checkShape } from '../../data/limits';
import { wf1Pages } from './wf1';
import { wf2Pages } from './wf2';
import { saveAsWf2, type Page, type PageContents } from './workfile';

const openingOf = (bytes: Uint8Array): string => Buffer.from(bytes.subarray(0, 400)).toString('latin1');

export const isWorkfile = (bytes: Uint8Array): boolean =>
  /^(New MicroTSP|EViews File V\d|(\xef\xbb\xbf)?\s*\{[^[]*"_pages")/.test(openingOf(bytes));

export function pagesOf(bytes: Uint8Array): Page[] {
  const opening = openingOf(bytes);
  const [variant] = /^EViews File V\d+/.exec(opening) ?? [];
  if (variant) throw new Refusal(`It has the layout "${variant}", which cannot be read. ${saveAsWf2}`);
  const pages = opening.startsWith('New') ? wf1Pages(bytes) : wf2Pages(bytes);
  if (pages.length === 0) throw new Refusal('It has no pages.');
  return pages;
}

export const pageNames = (pages: Page[]): string[] => pages.map(({ name }, i) => name ?? String(i + 1));

/** By its name, or by its number from 1. */
export function pageNamed(pages: Page[], sheet: string): Page {
  const wanted = sheet.trim().toUpperCase();
  const page = pages.find(({ name }) => name?.toUpperCase() === wanted) ?? pages.find((_, i) => `${i + 1}` === wanted);
  if (page) return page;
  const names = pageNames(pages).map((name) => `"${name}"`);
  throw new Refusal(`It has no page "${sheet}". It has ${listInWords(names, 12)}.`, { field: 'sheet' });
}

export function contentsOf(page: Page): PageContents {
  const contents = page.read();
  const series = new Map(contents.series.map((one) => [one.name, one]));
  if (series.has('CROSSID'))
    throw new Refusal('Its page is a panel, with CROSSID. Export the series from EViews as CSV.');
  series.delete('RESID');
  checkShape(contents.timeline.length, series.size, 'It');
  return { ...contents, series: [...series.values()] };
}
