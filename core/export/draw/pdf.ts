import PDFDocument from 'pdfkit';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { printable } from '../markup';
import { canvasOf } from './bitmap';
import { outlineOf, splitColour, type Drawing, type Mark, type TextMark } from './drawing';
import { faceOf, fontFile, isUndrawable, measureIn, ownFaces } from './fonts';
import { parsedFont } from './installed-fonts';
import { press } from './press';

type Pdf = PDFKit.PDFDocument;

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
  pdf.image(
    canvasOf(alone, 6, true).encodeSync('png'),
    mark.x - width * shares[mark.align ?? 'left'],
    mark.y - mark.size,
    {
      width,
    },
  );
}

const parsed = new Map<string, ReturnType<typeof parsedFont>>();

/** The characters that the embedded font lacks. */
function lackingIn(face: string, text: string): string[] {
  const beyondAscii = text.match(/[^ -~\p{Cf}\p{Variation_Selector}]/gu);
  if (!beyondAscii) return [];
  const font = parsed.get(face) ?? parsedFont(fontFile(face));
  parsed.set(face, font);
  return beyondAscii.filter((character) => !font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
}

function paintText(pdf: Pdf, mark: TextMark, foreign: Set<string>): void {
  const text = printable(mark.text).replace(/[\t\n]/g, ' ');
  if (mark.angle) pdf.rotate(mark.angle, { origin: [mark.x, mark.y] });
  const lacking = lackingIn(faceOf(mark), text);
  for (const character of lacking) foreign.add(character);
  if (lacking.length > 0) return paintAsPicture(pdf, mark);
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

function paint(pdf: Pdf, mark: Mark, foreign: Set<string>): void {
  pdf.save();
  if (mark.kind === 'group') {
    pdf.transform(mark.scale, 0, 0, mark.scale, mark.x, mark.y);
    for (const inner of mark.marks) paint(pdf, inner, foreign);
  } else if (mark.kind === 'text') paintText(pdf, mark, foreign);
  else if (mark.kind === 'image') {
    try {
      pdf.image(Buffer.from(mark.image.data, 'base64'), 0, 0, { width: mark.width });
    } catch {
      throw new Refusal('A picture is damaged. Choose its file again.');
    }
  } else {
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

function warnOfFonts(undrawable: string[]): void {
  const { font, warnings } = press();
  if (font && !ownFaces()) warnings.add(`The font ${font} was not found on this computer, so the PDF is set in Inter.`);
  if (undrawable.length > 0)
    warnings.add(
      `No font on this computer has ${listInWords(undrawable, 8)}, so the PDF shows empty boxes in their place. Install a font for that script, or export to Word.`,
    );
}

export interface Page extends Drawing {
  /** The headings that begin on the page, for the reader's list of contents. */
  bookmarks?: string[];
}

/** A page for each drawing, with `scale` points to a pixel. */
export function pdfOf(pages: Page[], title: string, scale: number, language = 'en-GB'): Promise<Uint8Array> {
  // With no font named, pdfkit would look for Helvetica's metrics on the disk.
  const pdf = new PDFDocument({
    autoFirstPage: false,
    font: '',
    lang: language,
    displayTitle: true,
    info: { Title: title, Creator: 'Ceteris' },
  });
  return new Promise((resolve, reject) => {
    const foreign = new Set<string>();
    const chunks: Buffer[] = [];
    pdf.on('data', (chunk: Buffer) => chunks.push(chunk));
    pdf.on('end', () => resolve(Buffer.concat(chunks)));
    pdf.on('error', reject);
    for (const { width, height, marks, bookmarks = [] } of pages) {
      pdf.addPage({ size: [width * scale, height * scale], margin: 0 });
      for (const bookmark of bookmarks) pdf.outline.addItem(bookmark);
      paint(pdf, { kind: 'group', x: 0, y: 0, scale, marks }, foreign);
    }
    warnOfFonts([...foreign].filter(isUndrawable));
    pdf.end();
  });
}
