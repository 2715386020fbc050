import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import type { ModelDocument } from '../../model/document';
import { modelOfPage } from './model';
import { contentsOf, isWorkfile, pageNamed, pagesOf } from './pages';

export function readWorkfileModel(
  bytes: Uint8Array,
  name: string,
  { modelName, sheet }: { modelName?: string; sheet?: string },
): ModelDocument | undefined {
  if (!isWorkfile(bytes)) return undefined;
  const pages = pagesOf(bytes);
  const contents = contentsOf(
    sheet === undefined ? (pages.find(({ hasModel }) => hasModel) ?? pages[0]) : pageNamed(pages, sheet),
  );
  if (contents.models.length > 0) return modelOfPage(contents, name, modelName);
  const { series, links } = contents;
  const held = [
    counted(series.length, 'series', 'series'),
    ...(links.length > 0 ? [counted(links.length, 'equation')] : []),
  ];
  throw new Refusal(
    `It has no model${pages.length > 1 && sheet ? ' on that page' : ''}, only ${listInWords(held)}. Use it as data.`,
    { field: 'workfile' },
  );
}
