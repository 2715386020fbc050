import type { Block } from '../blocks/blocks';
import { withSectionHeadings, type BlockDocument } from '../export/document';
import { Translator, untranslatedWarnings, type Wording } from './translator';

/** The fields of blocks that hold words for the reader, wherever they stand. */
const worded = new Set(
  'title subtitle foot label totalLabel xLabel yLabel unit rightUnit group note text description cells value y labels'.split(
    ' ',
  ),
);

/** In the translator's language, and with its marks. A panel's periods stay as they are, and its axis writes them. */
export function translated(block: Block, translator: Translator): Block {
  function inWords(value: unknown, field: string): unknown {
    if (typeof value === 'string')
      return worded.has(field) || (field === 'x' && !/^\d/.test(value)) ? translator.translate(value) : value;
    if (Array.isArray(value)) return field === 'values' ? value : value.map((one) => inWords(one, field));
    if (typeof value !== 'object' || value === null || field === 'sides' || field === 'image') return value;
    return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, inWords(one, name)]));
  }
  const { locale, isEnglish } = translator;
  const own = isEnglish ? block : (inWords(block, '') as Block);
  return { ...own, ...(block.type === 'equation' && { text: block.text }), ...(locale && { locale }) };
}

/** A result, or a frozen report that was written in English, in the language asked for. */
export function translatedDocument(document: BlockDocument, wording: Wording): BlockDocument {
  const words = new Translator(wording);
  if (words.isEnglish || (document.locale && document.locale.language !== 'en')) return document;
  const blocks = withSectionHeadings(document.blocks).map((block) => translated(block, words));
  return { ...document, blocks, locale: words.locale, warnings: untranslatedWarnings([...words.untranslated]) };
}
