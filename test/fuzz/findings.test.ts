/** What the fuzzer has found, cut down, with others of the same kind. */
import { expect, test } from 'vitest';
import { withinTime } from '../../core/common/within-time';
import { printPcim } from '../../core/formats/modelflow/pcim';
import { targets } from './targets';
import { toy } from './targets/models';
import { workbooks } from './targets/tables';

const pcimWith = (more) => JSON.stringify({ ...JSON.parse(printPcim(toy())), ...more });
const nested = (name) => `Y = ${`${name}(`.repeat(40)}X${')'.repeat(40)}`;
const reply = (index) => JSON.stringify({ id: ['time'], dimension: { time: { category: { index } } }, value: [1, 2] });
const line = (centertext) => ({ textlinetype: 'textline', centertext });
const nameless = workbooks
  .seeds()
  .find((part) => part.includes('content.xml\n'))
  .replace('<table:table table:name=', '<table:table table:other=');
const emptyRows = /number-rows-repeated="1048573"><table:table-cell [^>]*>/;
const endedTwice = workbooks
  .seeds()
  .find((part) => emptyRows.test(part))
  .replace(emptyRows, '$&1</text:p></table:table-cell>');

/** A target, an input, and the words of its refusal unless it has an answer. */
const findings = [
  ['updates', 'a line separator', 'G + 1\u2028--kg'],
  ['updates', 'a long number', `G = ${'1'.repeat(300_000)}x`, 'not a number'],
  ['patterns', 'brackets that never close', '[!'.repeat(150_000)],
  ['pcim', 'an object for a month', pcimWith({ current_per: '{"0":{"freqstr":"Q","month":{"toString":1}}}' })],
  ['pcim', 'a list for a period', pcimWith({ current_per: '{"0":[{"toString":1}]}' })],
  ...['ASINH', 'SINH', 'LOGIT'].map((name) => ['equations', `nested ${name}`, nested(name), 'holds too much']),
  ['layout', 'a long blank in a header', `year,a${'\u2028'.repeat(300_000)}b\n2020,1\n2021,2\n`],
  ['layout', 'many footnote marks', `Item,2019,2020\nTax${' 1/'.repeat(100_000)}x,1,2\nDebt,3,4\n`],
  ['workbooks', 'a sheet without a name', nameless],
  ['workbooks', 'empty rows that end twice', endedTwice, 'more than the limit'],
  ['maths', 'a very long term', '('.repeat(200_000), 'plain text'],
  ['eurostat', 'a far year', reply(['2020-01', '999999-03']), 'cannot be right'],
  [
    'storedReports',
    'a long rule',
    JSON.stringify({ display_type: 'DisplayVarTableDef', lines: [line(`a${'-'.repeat(300_000)}b`)] }),
  ],
];

test.each(findings.map(([name, what, input, words]) => ({ name, what, input, words })))(
  '$name: $what',
  async ({ name, input, words }) => {
    const target = await targets.get(name)();
    const before = process.cpuUsage();
    const attempt = (async () => withinTime(20_000, () => target.run(input)))();
    if (words)
      await expect(attempt).rejects.toMatchObject({ name: 'Refusal', message: expect.stringContaining(words) });
    else await attempt;
    // What follows an await cannot be stopped. The margin is wide: these took minutes.
    expect(process.cpuUsage(before).user).toBeLessThan(10e6);
  },
);
