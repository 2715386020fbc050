import { Refusal } from '../../../common/refusal';
import { decodeText } from '../../read/encoding';
import type { DataReader } from '../../read/reader';
import { openWorkbook } from '../workbook/reader';
import { delimitedGrid } from './delimited';
import { detectSeparator, separatorNamed } from './separator';

export const textReader: DataReader = {
  label: 'CSV',
  endings: ['csv', 'tsv', 'tab', 'txt'],
  mayBeText: true,
  recognises: () => true,
  open(bytes, fileName, options) {
    const { text, encoding, warnings } = decodeText(bytes, fileName, options.encoding);
    const opening = text.slice(0, 2000).trimStart();
    if (/^<(?:!doctype|html|\?xml|table|meta|head|body)\b/i.test(opening)) {
      if (/<(?:table|workbook)\b/i.test(text)) return openWorkbook(text, fileName, options);
      throw new Refusal(`${fileName} is a web page or an XML file with no table in it. Download the data again.`);
    }

    const hint = /^"?sep=(.)"?[;,\t]*(?:\r\n?|\n)/i.exec(text.slice(0, 500));
    const body = hint ? text.slice(hint[0].length) : text;
    const separator = options.separator ? separatorNamed(options.separator) : (hint?.[1] ?? detectSeparator(body));
    return { content: delimitedGrid(body, separator, fileName), encoding, warnings };
  },
};
