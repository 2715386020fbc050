/** Small files that stand for huge ones. */
import { readFileSync } from 'node:fs';
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';

const megabyte = 1024 ** 2;
const times = (count, piece) => Array.from({ length: count }, (_, i) => piece(i));
const repeated = (bytes, count) => Buffer.concat(Array(count).fill(bytes));
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

const gigabyteOfGzip = repeated(gzipSync(Buffer.alloc(megabyte)), 1024);

/** An archive whose one file unpacks to a gigabyte, and says that it unpacks to `stated` bytes. */
function zipOf(name, stated) {
  const packed = repeated(deflateRawSync(Buffer.alloc(megabyte), { finishFlush: constants.Z_FULL_FLUSH }), 1024);
  const archive = Buffer.from(zipSync({ [name]: packed }, { level: 0 }));
  const entry = archive.lastIndexOf('PK\x01\x02');
  archive.writeUInt16LE(8, entry + 10);
  archive.writeUInt32LE(stated, entry + 24);
  return archive;
}

const varint = (n) => (n < 128 ? [n] : [(n % 128) + 128, ...varint(Math.floor(n / 128))]);

/** Thrift's compact form, as a type and bytes. An object's keys are the numbers of its fields. */
function thrift(value) {
  if (typeof value === 'number') return [5, varint(value < 0 ? -2 * value - 1 : 2 * value)];
  if (typeof value === 'bigint') return [6, varint(2 * Number(value))];
  if (typeof value === 'string') return [8, [value.length, ...Buffer.from(value)]];
  if (Array.isArray(value))
    return [9, [16 * value.length + thrift(value[0])[0], ...value.flatMap((v) => thrift(v)[1])]];
  const fields = Object.entries(value).flatMap(([id, field], i, all) => {
    const [type, bytes] = thrift(field);
    return [16 * (id - (all[i - 1]?.[0] ?? 0)) + type, ...bytes];
  });
  return [12, [...fields, 0]];
}

const runOf = (count) => [...varint(2 * count), 1];

/** A Parquet file of one row and one column, whose page says that it holds `values` values in `size` bytes. */
export function parquetOf({ values = 1, levels = runOf(values), encoding = 0, body = [7, 0, 0, 0], ...more }) {
  let { page } = more;
  const { size, column, chunks = 1 } = more;
  const plain = Buffer.from([levels.length, 0, 0, 0, ...levels, ...body]);
  page ??= gzipSync(plain);
  const header = thrift({
    1: 0,
    2: size ?? plain.length,
    3: page.length,
    5: { 1: values, 2: encoding, 3: 3, 4: 3 },
  })[1];
  const length = BigInt(header.length + page.length);
  const chunk = { 2: 4n, 3: { 1: 1, 2: [0], 3: ['x'], 4: 2, 5: 1n, 6: 50n, 7: length, 9: 4n } };
  const schema = [
    { 4: 'root', 5: 1 },
    { 1: 1, 3: 1, 4: 'x', ...column },
  ];
  const footer = thrift({ 1: 1, 2: schema, 3: 1n, 4: [{ 1: Array(chunks).fill(chunk), 2: 50n, 3: 1n }] })[1];
  const parts = ['PAR1', header, page, footer, [footer.length, 0, 0, 0], 'PAR1'];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

const rds = (...words) => {
  const body = words.flat().map((word) => word.toString(16).padStart(8, '0'));
  return Buffer.from(`580a000000020004020200020300${body.join('')}`, 'hex');
};

const list = (name, length) => `LIST ${name} = ${name} : ${times(length, (i) => `A${i}`).join(' ')}\n`;
const lists = list('I', 300) + list('J', 300) + list('K', 300);
const average = 'MOVAVG(MOVAVG(X, 200), 200)';
const pcim = (frml) => JSON.stringify({ frml, lastdf: '{"X":{"2020":1}}' });

/** By file name, the content and what its refusal must say. */
export const files = {
  'gzip.csv.gz': [gigabyteOfGzip, 'limit of 500 MB'],
  'bzip2.rds': [repeated(fixture('zeros.bz2'), 100), 'limit of 64 MB'],
  'xz.rds': [repeated(fixture('zeros.xz'), 100), 'unpacks to more than'],
  'honest.zip': [zipOf('a.csv', 1024 * megabyte), 'limit of 500 MB'],
  'lying.zip': [zipOf('a.csv', 1000), 'damaged'],
  'lying.xlsx': [zipOf('xl/workbook.xml', 1000), 'damaged'],
  'honest.parquet': [parquetOf({ page: gigabyteOfGzip, size: 1024 * megabyte }), 'limit of 500 MB'],
  'lying.parquet': [parquetOf({ page: gigabyteOfGzip, size: 1000 }), 'damaged'],
  'values.parquet': [parquetOf({ values: 2 ** 30 }), 'damaged'],
  'run.parquet': [parquetOf({ levels: runOf(2 ** 30) }), 'damaged'],
  'hidden-run.parquet': [parquetOf({ levels: [1, 3, ...runOf(2 ** 30)] }), 'damaged'],
  'children.parquet': [parquetOf({ column: { 5: -1 }, values: 2 }), 'damaged'],
  'chunks.parquet': [parquetOf({ chunks: 2 }), 'damaged'],
  'blocks.parquet': [parquetOf({ encoding: 5, body: [8, ...varint(2 ** 32 - 1), 1, 0, 0] }), 'damaged'],
  'prefix.parquet': [parquetOf({ encoding: 7, body: [128, 1, 4, 1, ...varint(2 ** 31), 128, 1, 4, 1, 0] }), 'damaged'],
  'length.rds': [rds(14, 2 ** 31 - 1), 'damaged'],
  'gzip.pcim': [gigabyteOfGzip, 'unpacks to more than'],
  'loops.frm': [`${lists}DO I\nDO J\nDO K\nX{I}{J}{K} = 1\nENDDO\nENDDO\nENDDO`, 'too large a model'],
  'sums.frm': [`${lists}X = SUM(I, SUM(J, SUM(K, Y{I}{J}{K})))`, 'too large a model'],
  'nested-averages.frm': [`Y = MOVAVG(${average}, 200)`, 'nested too deeply'],
  'added-averages.frm': [`Y = ${times(2000, () => average).join(' + ')}`, 'too large a model'],
  'looped-averages.frm': [`${lists}DO I\nDO J\nY{I}{J} = ${average}\nENDDO\nENDDO`, 'too large a model'],
  'averages.pcim': [pcim(times(2000, (i) => `FRML <> Y${i} = ${average} $`).join('\n')), 'too large a model'],
  'differences.frm': [`Y = ${'DIFF('.repeat(60)}X${')'.repeat(60)}`, 'nested too deeply'],
  'brackets.frm': [`Y = ${'('.repeat(100_000)}X${')'.repeat(100_000)}`, 'nested'],
  'signs.frm': [`Y = ${'-'.repeat(100_000)}X`, 'nested'],
  'powers.frm': [`Y = ${'X**'.repeat(100_000)}X`, 'nested'],
  'nested.pcim': [
    pcim('FRML <> Y = X $').replace('{', `{"more":${'['.repeat(100_000)}${']'.repeat(100_000)},`),
    'nest',
  ],
};

/** By name, a formula and what its refusal must say. */
export const formulas = {
  brackets: [`y ~ ${'('.repeat(1000)}x${')'.repeat(1000)}`, 'nested'],
  differences: [`y ~ ${'diff('.repeat(60)}x${')'.repeat(60)}`, 'The formula'],
  interactions: [`y ~ ${times(40, (i) => `lag(x, ${i + 1})`).join(' * ')}`, 'The formula'],
};
