const formats = [
  'csv',
  'tsv',
  'tab',
  'txt',
  'xlsx',
  'xlsm',
  'xlsb',
  'xls',
  'ods',
  'rds',
  'rda',
  'rdata',
  'dta',
  'parquet',
];

const packings = ['gz', 'bz2', 'xz'];

/** What the user may choose to import. */
export const dataEndings = [...formats, ...packings, 'zip'].map((ending) => `.${ending}`);

const dataFileName = new RegExp(`\\.(?:${formats.join('|')})(?:\\.(?:${packings.join('|')}))?$`, 'i');

/** Among the files of a folder or an archive. */
export const isDataFile = (fileName: string): boolean => dataFileName.test(fileName);

export const withoutEnding = (fileName: string): string => fileName.replace(dataFileName, '').replace(/\.zip$/i, '');
