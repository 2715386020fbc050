import { Refusal } from '../../common/refusal';
import { periodsOf } from '../../data/period';
import { rawColumn } from '../../data/read/grid';
import { choiceWarning, type DataReader, type OpenedFile } from '../../data/read/reader';
import type { Column } from '../../data/table';
import { contentsOf, isWorkfile, pageNamed, pageNames, pagesOf } from './pages';

function open(bytes: Uint8Array, sheet: string | undefined): OpenedFile {
  const pages = pagesOf(bytes);
  const page = sheet === undefined ? pages[0] : pageNamed(pages, sheet);
  const { timeline, series, scalars, vectors, links } = contentsOf(page);
  if (series.length === 0) throw new Refusal('Its page has no series.');
  const columns: Column[] = [
    { name: 'period', type: 'period', values: periodsOf(timeline) },
    ...series.map(({ name, values, description }): Column => ({
      name,
      type: 'number',
      values,
      ...(description && { description }),
    })),
  ];
  const sheets = pageNames(pages);
  const chosen = sheets[pages.indexOf(page)];
  const warnings = sheet === undefined ? choiceWarning(chosen, sheets, 'page') : [];
  return {
    content: columns.map(({ name, values, description }) => rawColumn(name, values, { description })),
    table: { rows: timeline.length, columns, warnings, objects: { scalars, vectors, links } },
    sheets,
    sheet: chosen,
    warnings,
  };
}

export const workfileReader: DataReader = {
  label: 'EViews',
  endings: ['wf1', 'wf2'],
  recognises: isWorkfile,
  open(bytes, fileName, { sheet }) {
    try {
      return open(bytes, sheet);
    } catch (error) {
      throw error instanceof Refusal
        ? new Refusal(`${fileName} cannot be read. ${error.message}`, error.culprit)
        : error;
    }
  },
};
