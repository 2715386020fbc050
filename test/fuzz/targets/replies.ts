import { readEurostat } from '../../../core/data/remote/eurostat';
import { sumMonths } from '../../../core/data/remote/series';
import { wordsIn } from './seeds';

const row = { model_varname: 'GDP', full_name: '', database: 'eurostat', dataset_id: 'namq', freq: 'q', geo: 'AT' };

const reply = (time, value) =>
  JSON.stringify({
    id: ['unit', 'geo', 'time'],
    updated: '2025-03-07',
    dimension: {
      unit: { category: { index: ['EUR'], label: { EUR: 'Euro' } } },
      geo: { category: { index: { DE: 0, AT: 1 } } },
      time: { category: { index: time } },
    },
    value,
    status: { 4: 'p' },
    extension: { status: { label: { p: 'provisional' } } },
  });

export const eurostat = {
  form: 'json',
  words: wordsIn('time unit geo AT Q M - 2020 |C'),
  seeds: () => [
    reply({ '2020-Q1': 0, '2020-Q2': 1, '2020-Q3': 2 }, { 3: 1.5, 4: 2, 5: null }),
    reply(['2020-01', '2020-02', '2020-03'], [1, 2, 3, 4, 5, 6]),
  ],
  run(json) {
    const series = readEurostat(Buffer.from(json), row);
    return series.timeline.frequency === 'monthly' && sumMonths(series, 'quarterly');
  },
};
