import PDFDocument from 'pdfkit';
import { printable } from '../markup';
import { canvasOf } from './bitmap';
import { outlineOf, splitColour, type Drawing, type Mark, type TextMark } from './drawing';
import { faceOf, fontFile, measureIn } from './fonts';

type Pdf = PDFKit.PDFDocument;

const beyondInter = /[^\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}\p{sc=Inherited}]|\p{Emoji_Presentation}/u;
// The font's contextual rules do nothing for figures, and take most of a long table's time.
const tabular = {
  tnum: true,
  calt: false,
  ccmp: false,
  kern: false,
  mark: false,
  mkmk: false,
  locl: false,
} as unknown as PDFKit.Mixins.OpenTypeFeatures[];
const shares = { left: 0, center: 0.5, right: 1 };

/** Text in a script that the embedded font lacks goes in as a fine picture, set in the system's fonts. */
function paintAsPicture(pdf: Pdf, mark: TextMark): void {
  const [width, height] = [measureIn(mark)(mark.text) + 1, 1.3 * mark.size];
  const alone = { width, height, marks: [{ ...mark, x: 0, y: mark.size, angle: 0, align: 'left' as const }] };
  pdf.image(canvasOf(alone, 6).encodeSync('png'), mark.x - width * shares[mark.align ?? 'left'], mark.y - mark.size, {
    width,
  });
}

function paintText(pdf: Pdf, mark: TextMark): void {
  const text = printable(mark.text).replace(/[\t\n]/g, ' ');
  if (mark.angle) pdf.rotate(mark.angle, { origin: [mark.x, mark.y] });
  if (beyondInter.test(text)) return paintAsPicture(pdf, mark);
  const options = {
    lineBreak: false,
    baseline: 'alphabetic' as const,
    features: mark.tabular ? tabular : undefined,
  };
  pdf.registerFont(faceOf(mark), fontFile(faceOf(mark)));
  pdf.font(faceOf(mark)).fontSize(mark.size).fillColor(mark.colour.slice(0, 7));
  const share = shares[mark.align ?? 'left'];
  pdf.text(text, mark.x - (share && share * pdf.widthOfString(text, options)), mark.y, options);
}

function paint(pdf: Pdf, mark: Mark): void {
  pdf.save();
  if (mark.kind === 'group') {
    pdf.transform(mark.scale, 0, 0, mark.scale, mark.x, mark.y);
    for (const inner of mark.marks) paint(pdf, inner);
  } else if (mark.kind === 'text') paintText(pdf, mark);
  else {
    if (mark.clip) pdf.path(outlineOf(mark.clip)).clip();
    if (mark.fill)
      pdf
        .fillColor(...splitColour(mark.fill))
        .path(mark.path)
        .fill();
    if (mark.stroke) {
      const [length, gap] = mark.dashes ?? [];
      if (length) pdf.dash(length, { space: gap });
      pdf
        .strokeColor(...splitColour(mark.stroke))
        .lineWidth(mark.thickness ?? 1)
        .lineJoin('round')
        .path(mark.path)
        .stroke();
    }
  }
  pdf.restore();
}

export interface Page extends Drawing {
  /** The headings that begin on the page, for the reader's list of contents. */
  bookmarks?: string[];
}

/** A page for each drawing, with `scale` points to a pixel. */
export function pdfOf(pages: Page[], title: string, scale: number): Promise<Uint8Array> {
  // With no font named, pdfkit would look for Helvetica's metrics on the disk.
  const pdf = new PDFDocument({
    autoFirstPage: false,
    font: '',
    lang: 'en-GB',
    displayTitle: true,
    info: { Title: title, Creator: 'Ceteris' },
  });
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    pdf.on('data', (chunk: Buffer) => chunks.push(chunk));
    pdf.on('end', () => resolve(Buffer.concat(chunks)));
    pdf.on('error', reject);
    for (const { width, height, marks, bookmarks = [] } of pages) {
      pdf.addPage({ size: [width * scale, height * scale], margin: 0 });
      for (const bookmark of bookmarks) pdf.outline.addItem(bookmark);
      paint(pdf, { kind: 'group', x: 0, y: 0, scale, marks });
    }
    pdf.end();
  });
}
