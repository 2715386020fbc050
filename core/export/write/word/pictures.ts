import type { ChartBlock, Image } from '../../../blocks/blocks';
import { describePanel } from '../../chart/describe';
import { gridOf } from '../../chart/grid';
import { legendOf } from '../../chart/legend';
import { panelDrawing } from '../../draw/chart';
import { paper } from '../../draw/press';
import { element } from '../../markup';
import { chartGraphic, emusInPixel, extent, geometry, imageFill } from '../../office/drawingml';
import { editable, embedChart, embedImage, imageOf, legendRuns } from '../../office/embed';
import { schemas } from '../../office/package';
import type { WordBase } from './page';
import { paragraph, run, w } from './paragraphs';
import { cell, inRowsOf, table } from './tables';

type Size = Pick<Image, 'width' | 'height'>;

/** Each drawing of a document has a number of its own, apart from the template's. Its link has one too. */
const numberOf = (link: string): number => 100_000 + Number(link.replace(/\D/g, ''));

const inline = (link: string, graphic: string, { width, height }: Size, descr: string): string =>
  w(
    'r',
    {},
    `<w:drawing>${element(
      'wp:inline',
      { distT: 0, distB: 0, distL: 0, distR: 0 },
      element('wp:extent', { cx: Math.round(width * emusInPixel), cy: Math.round(height * emusInPixel) }),
      element('wp:docPr', { id: numberOf(link), name: `Figure ${numberOf(link) % 100_000}`, descr }),
      graphic,
    )}</w:drawing>`,
  );

export function imageRun({ file, main }: WordBase, image: Image, size: Size, description = ''): string {
  const link = embedImage(file, main, image);
  const picture = element(
    'pic:pic',
    {},
    element('pic:nvPicPr', {}, element('pic:cNvPr', { id: numberOf(link), name: 'Picture' }), '<pic:cNvPicPr/>'),
    element('pic:blipFill', {}, imageFill(link)),
    element('pic:spPr', {}, element('a:xfrm', {}, extent({ ...size, x: 0, y: 0 })), geometry()),
  );
  return inline(
    link,
    element('a:graphic', {}, element('a:graphicData', { uri: `${schemas}/drawingml/2006/picture` }, picture)),
    size,
    description,
  );
}

export const chartFontSize = 10.7;

/** The legend, and the panels in a table without lines, between whose rows a page may end. */
export async function chartXml(base: WordBase, chart: ChartBlock, width: number): Promise<string> {
  const { styles, file, main, font } = base;
  const fontSize = chartFontSize;
  const grid = { ...gridOf(chart, width, fontSize), namesAtEnds: false };
  const size = {
    width: Math.floor(width / grid.columns) - (grid.columns > 1 ? 10 : 2),
    height: Math.min(grid.panelHeight, base.height - 200),
  };
  const lastRow = Math.floor((chart.panels.length - 1) / grid.columns);
  const panels: string[] = [];
  for (const [place, panel] of chart.panels.entries()) {
    const native = editable(panel);
    const link =
      native && embedChart(file, main, native, { ...size, fontSize, font, range: grid.range, locale: chart.locale });
    const picture = link
      ? inline(link, chartGraphic(link), size, describePanel(panel))
      : imageRun(
          base,
          await imageOf(
            panelDrawing(panel, { ...grid, panelWidth: size.width, panelHeight: size.height }, fontSize),
            3,
          ),
          size,
          describePanel(panel),
        );
    const caption =
      run({ text: panel.title ? `${panel.title}  ` : '', bold: true }) +
      run({ text: panel.unit ?? '', colour: paper.muted });
    const keepNext = Math.floor(place / grid.columns) === lastRow ? Boolean(chart.foot) : lastRow === 1;
    panels.push(
      (panel.title || panel.unit
        ? paragraph(styles.cell, caption, {
            keepNext: keepNext || grid.columns === 1,
            more: w('spacing', { after: 60 }),
          })
        : '') + paragraph(styles.cell, picture, { keepNext }),
    );
  }
  const legend = legendRuns(legendOf(chart, paper, false))
    .map((one) => run(one))
    .join('');
  const body =
    grid.columns > 1
      ? table(
          inRowsOf(
            grid.columns,
            panels.map((panel) => cell(panel)),
            cell(paragraph(styles.cell, '')),
          ),
          Array<number>(grid.columns).fill(width / grid.columns),
          3,
        )
      : panels.join('');
  return (legend && paragraph(styles.cell, legend, { keepNext: true, more: w('spacing', { after: 60 }) })) + body;
}
