import { inRows, type Block } from '../../../blocks/blocks';
import { fitted } from '../../../blocks/image';
import { gridOf } from '../../chart/grid';
import { leadsIn, type BlockDocument } from '../../document';
import { inStacks, stacked, type Drawing } from '../../draw/drawing';
import { equationLines } from '../../draw/equation';
import { describePicture, pictureRows } from '../../draw/picture';
import { onPress, paper } from '../../draw/press';
import { inColours } from '../../house-style';
import { readableEquation } from '../../maths/readable';
import { imageOf } from '../../office/embed';
import { officeType, serialised } from '../../office/package';
import { addMargins, wordBase, type WordBase } from './page';
import { paragraph, rule, run, twips, w, wordNamespaces, type Layout } from './paragraphs';
import { chartFontSize, chartXml, imageRun } from './pictures';
import { cell, figuresXml, row, table, tableXml } from './tables';

async function bodyOf(
  base: WordBase,
  block: Block,
  width: number,
  keepNext: boolean,
  language: string,
): Promise<string> {
  const { styles } = base;
  async function drawn(drawings: Drawing[], description: string, density: number): Promise<string> {
    let xml = '';
    for (const one of drawings)
      xml += paragraph(styles.cell, imageRun(base, await imageOf(one, density), one, description), {
        keepNext: Boolean(block.foot) && one === drawings.at(-1),
      });
    return xml;
  }
  switch (block.type) {
    case 'heading':
      return paragraph(styles.heading, run({ text: block.text }, language), { keepNext: true, newPage: block.newPage });
    case 'text':
      return block.paragraphs
        .map(({ runs, bullet }) => {
          const content = runs
            .map((one) => run({ ...one, colour: block.tone && paper.tones[block.tone] }, language))
            .join('');
          return paragraph(bullet ? styles.bullet : styles.body, content, {
            keepNext,
            more: bullet ? styles.bullets : '',
          });
        })
        .join('');
    case 'figures':
      return figuresXml(block, width, styles);
    case 'table':
      return tableXml(block, width, styles);
    case 'chart':
      return chartXml(base, block, width);
    case 'image':
      return paragraph(
        styles.cell,
        imageRun(base, block.image, fitted(block.image, width, base.height / 2), block.description),
        { keepNext: Boolean(block.foot) },
      );
    case 'equation':
      // A taller picture is cut, so that pages can end inside it.
      return drawn(inStacks(equationLines(block, width, 12), base.height / 2), readableEquation(block.text), 5);
    case 'network':
      return drawn([stacked(await pictureRows(block, width, 10.7, base.height - 200))], describePicture(block), 3);
  }
}

/** A chart that a page can hold is set in one cell, since not every program keeps a long chain of paragraphs together. */
function isOnOnePage(block: Block, { width, height }: WordBase): boolean {
  if (block.type !== 'chart') return false;
  const { columns, panelHeight } = gridOf(block, width, chartFontSize);
  return Math.ceil(block.panels.length / columns) * (panelHeight + 40) < 0.6 * height;
}

async function contentOf(
  base: WordBase,
  { title, subtitle, blocks, locale, house = {} }: BlockDocument,
): Promise<string> {
  const { styles } = base;
  const language = locale ? w('lang', locale.language) : '';
  const line = (style: string, text: string | undefined, layout?: Layout): string =>
    text ? paragraph(style, run({ text }, language), layout) : '';
  async function blockXml(block: Block, width: number): Promise<string> {
    const keepNext = leadsIn(block, blocks);
    const body = await bodyOf(base, block, width, keepNext, language);
    if (block.type === 'heading') return body;
    const [head, foot] = [
      line(styles.blockTitle, block.title, { keepNext: true }) + line(styles.note, block.subtitle, { keepNext: true }),
      line(styles.note, block.foot, { keepNext }),
    ];
    return head + body + foot + paragraph(styles.gap, '', { keepNext });
  }

  const isOwn = !house.wordTemplate;
  let xml =
    isOwn && house.logo
      ? paragraph(styles.cell, imageRun(base, house.logo, fitted(house.logo, 150, 54)), { align: 'right' })
      : '';
  xml += line(styles.title, title) + line(styles.subtitle, subtitle);
  if (isOwn)
    xml +=
      paragraph(styles.gap, '', { more: w('pBdr', {}, rule('bottom', paper.accent, 10)) }) + paragraph(styles.gap, '');
  for (const [first, second] of inRows(blocks, (block) => block)) {
    const half = base.width / 2;
    if (second)
      xml +=
        table(
          [
            row([
              cell(await blockXml(first, half - 28), w('tcMar', {}, w('right', { w: twips(20), type: 'dxa' }))),
              cell(await blockXml(second, half - 14)),
            ]),
          ],
          [half, half],
          5,
        ) + paragraph(styles.gap, '');
    else if (isOnOnePage(first, base))
      xml += table([row([cell(await blockXml(first, base.width))])], [base.width], 0) + paragraph(styles.gap, '');
    else xml += await blockXml(first, base.width);
  }
  return xml;
}

export function writeDocx(document: BlockDocument): Promise<Uint8Array> {
  const { house = {} } = document;
  const base = wordBase(house, document.locale?.language);
  const theme = inColours(house.colours?.length || !house.wordTemplate ? house.colours : base.colours);
  return onPress({ theme, font: base.font }, async () => {
    addMargins(base, document);
    const body = w('body', {}, await contentOf(base, document), serialised(base.section));
    base.file.put(base.main, officeType('wordprocessingml.document.main'), w('document', wordNamespaces, body));
    return base.file.finish(document.title);
  });
}
