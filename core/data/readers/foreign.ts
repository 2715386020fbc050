/** A format that users may hold their data in, and that no reader takes. */
interface ForeignFormat {
  label: string;
  endings: string[];
  /** How its first bytes read as Latin-1, where they tell. */
  opening?: RegExp;
  advice: string;
}

const asCsv = (program: string, how: string): string => `In ${program}, ${how} to save the table as CSV.`;
const downloadAgain = 'Download the same data as CSV or as an Excel workbook.';
const copyTable = 'Copy its table into a spreadsheet, or paste the cells here.';

/* eslint-disable no-control-regex */
export const foreignFormats: ForeignFormat[] = [
  {
    label: 'a SAS data set',
    endings: ['sas7bdat', 'sd2'],
    opening: /^\0{12}\xc2\xea\x81\x60/,
    advice: asCsv('SAS', 'use PROC EXPORT'),
  },
  {
    label: 'a SAS transport file',
    endings: ['xpt'],
    opening: /^HEADER RECORD\*{7}LIB/,
    advice: asCsv('SAS', 'use PROC EXPORT'),
  },
  {
    label: 'an SPSS portable file',
    endings: ['por'],
    opening: /SPSS PORT FILE/,
    advice: 'In SPSS, save it as a .sav file.',
  },
  {
    label: 'a binary gretl file',
    endings: ['gdtb'],
    opening: /^gretl-purebin/,
    advice: 'In gretl, save it as a .gdt file.',
  },
  {
    label: 'an EViews database',
    endings: ['edb'],
    advice: 'In EViews, fetch its series into a workfile, and save that.',
  },
  {
    label: 'a MATLAB file',
    endings: ['mat'],
    opening: /^MATLAB \d\.\d MAT-file/,
    advice: asCsv('MATLAB', 'use writetable'),
  },
  { label: 'an OxMetrics file', endings: ['in7', 'bn7', 'oxdata'], advice: asCsv('OxMetrics', 'use Save As') },
  { label: 'a RATS file', endings: ['rat'], advice: asCsv('RATS', 'use COPY') },
  {
    label: 'an Arrow or Feather file',
    endings: ['feather', 'arrow'],
    opening: /^(?:ARROW1|FEA1)\0/,
    advice: 'Save it as Parquet or CSV.',
  },
  {
    label: 'an HDF5 or NetCDF file',
    endings: ['h5', 'hdf5', 'nc'],
    opening: /^(?:\x89HDF|CDF[\x01\x02\x05])/,
    advice: 'Save its table as Parquet or CSV.',
  },
  {
    label: 'a Python pickle',
    endings: ['pkl', 'pickle'],
    opening: /^\x80[\x02-\x05]/,
    advice: asCsv('pandas', 'use to_csv'),
  },
  { label: 'a NumPy file', endings: ['npy', 'npz'], opening: /^\x93NUMPY/, advice: asCsv('NumPy', 'use savetxt') },
  { label: 'an fst or qs file', endings: ['fst', 'qs'], advice: 'In R, save it with saveRDS.' },
  {
    label: 'an SQLite database',
    endings: ['sqlite'],
    opening: /^SQLite format 3\0/,
    advice: 'Export one of its tables as CSV.',
  },
  {
    label: 'an Access database',
    endings: ['mdb', 'accdb'],
    opening: /^\0\x01\0\0Standard (?:Jet|ACE) DB/,
    advice: 'In Access, export one of its tables to Excel.',
  },
  {
    label: 'a dBase or Lotus file',
    endings: ['dbf', 'wk1', 'wks'],
    advice: 'Open it in a spreadsheet program, and save it as .xlsx.',
  },
  { label: 'an Apple Numbers file', endings: ['numbers'], advice: 'In Numbers, choose File, Export To, and Excel.' },
  {
    label: 'a PC-Axis file',
    endings: ['px'],
    opening: /^(?:\xef\xbb\xbf)?(?:CHARSET|AXIS-VERSION)="/,
    advice: downloadAgain,
  },
  {
    label: 'an SDMX message',
    endings: ['sdmx'],
    opening: /^[^<]{0,4}<[^]*(?:sdmx\.org|<(?:\w+:)?(?:Generic|Compact|StructureSpecific)Data\b)/i,
    advice: downloadAgain,
  },
  {
    label: 'a JSON file',
    endings: ['json'],
    opening: /^(?:\xef\xbb\xbf)?\s*(?:\{\s*"|\[\s*[{[])/,
    advice: downloadAgain,
  },
  { label: 'a PDF document', endings: ['pdf'], opening: /^%PDF/, advice: copyTable },
  { label: 'a Word document', endings: ['docx', 'doc'], advice: copyTable },
  {
    label: 'a 7-Zip or RAR archive',
    endings: ['7z', 'rar'],
    opening: /^(?:7z\xbc\xaf|Rar!\x1a)/,
    advice: 'Unpack it first.',
  },
];

/** What follows the file's name in its refusal. */
export const whyUnread = ({ label, advice }: ForeignFormat): string =>
  `is ${label}, which Ceteris does not read as a table. ${advice}`;

/** By what it holds; or by its name, unless it is plain text after all. */
export function foreignFormatOf(bytes: Uint8Array, fileName: string): ForeignFormat | undefined {
  const head = Buffer.from(bytes.subarray(0, 1000)).toString('latin1');
  const ending = fileName.slice(fileName.lastIndexOf('.') + 1).toLowerCase();
  const named = foreignFormats.find(
    ({ endings, opening }) => endings.includes(ending) && (!opening || head.includes('\0')),
  );
  return foreignFormats.find(({ opening }) => opening?.test(head)) ?? named;
}
