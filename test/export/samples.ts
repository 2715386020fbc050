import {
  plainText,
  type Block,
  type ChartBlock,
  type NetworkBlock,
  type SeriesPanel,
  type TableBlock,
} from '../../core/blocks/blocks';

/** Names that a careless writer would turn into a formula or markup, or lose. */
export const awkwardNames = ['=1+1', '<b>x</b>', '50% & \\more', 'Côte β CO₂'];

export const years = Array.from({ length: 21 }, (_, i) => String(2020 + i));
const path = (size: number) => years.map((_, i) => (i < 5 ? 0 : size * (1 - 0.8 ** (i - 4))));

export const linePanel = (title: string, size: number): SeriesPanel => ({
  form: 'series',
  title,
  unit: '% from baseline',
  key: title,
  x: years,
  zeroLine: true,
  series: awkwardNames.map((label, i) => ({ label, values: path(size * [1, 1.02, 2, -0.4][i]) })),
});

export const lines: ChartBlock = {
  type: 'chart',
  id: 'lines',
  title: 'Effects of the tax',
  subtitle: '2020–2040',
  foot: 'Invented figures.',
  panels: [
    linePanel('Real GDP', -0.8),
    linePanel('CO₂ emissions', -21.4),
    linePanel('Prices', 0.03),
    linePanel('Debt', 3e7),
  ],
};

export const table: TableBlock = {
  type: 'table',
  id: 'table',
  title: 'Headline effects',
  subtitle: '% from baseline',
  foot: 'Standard errors are in brackets.',
  columns: [
    { label: 'Scenario' },
    { label: '2030', decimals: 2, group: 'Effect' },
    { label: '2040', decimals: 2, group: 'Effect' },
    { label: 'p', format: 'pValue' },
  ],
  rows: [
    { style: 'caption', cells: ['Real GDP'] },
    { key: 'first', cells: [awkwardNames[0], -0.8125, 1234.5, 0.0001] },
    { cells: [awkwardNames[1], { value: 2.25, suffix: '***' }, null, 0.13] },
    { cells: [awkwardNames[2], { value: 0.5, bracketed: true }, 7, { value: 0.02, tone: 'bad' }] },
    { style: 'total', cells: [awkwardNames[3], 1.9375, 1241.5, ''] },
  ],
};

export const network: NetworkBlock = {
  type: 'network',
  id: 'network',
  title: 'What drives GDP',
  classes: [
    { id: 'in', label: 'Endogenous', colour: 0 },
    { id: 'out', label: 'Exogenous', colour: 4 },
  ],
  nodes: [
    { id: 'Y', label: 'Real GDP', class: 'in', focus: true, note: 'Y' },
    { id: 'C', label: 'Household consumption at constant prices', class: 'in' },
    { id: 'I', label: 'Investment', class: 'in' },
    { id: '__proto__', label: awkwardNames[1], class: 'out' },
    { id: 'G', label: awkwardNames[3], class: 'out' },
    { id: 'T', label: 'Tax revenue', class: 'in' },
  ],
  edges: [
    { from: 'C', to: 'Y', weight: 0.7, label: '70%' },
    { from: 'I', to: 'Y', weight: 0.2, label: '20%' },
    { from: 'G', to: 'Y', weight: 0.1, label: '10%' },
    { from: '__proto__', to: 'C' },
    { from: '__proto__', to: 'T', dashed: true },
    { from: 'Y', to: 'T' },
    { from: 'Y', to: 'I' },
    { from: 'C', to: 'C' },
  ],
};

const chart = (id: string, ...panels: ChartBlock['panels']): ChartBlock => ({ type: 'chart', id, title: id, panels });
const quarters = Array.from({ length: 40 }, (_, i) => `${2018 + (i >> 2)}Q${(i % 4) + 1}`);
const level = quarters.map((_, i) => 100 + i / 2 + 2 * Math.sin(i));
const fan = (width: number) => level.map((value, i) => (i < 27 ? null : value + width * Math.sqrt(i - 27)));
const causes = (mark: 'bar' | 'area'): SeriesPanel => ({
  form: 'series',
  title: `Stacked ${mark}s`,
  x: years,
  stacked: true,
  zeroLine: true,
  series: [
    ...['Coal', 'Oil', 'Transfers'].map((label, i) => ({ label, key: label, mark, values: path([-2, -1, 1.5][i]) })),
    { label: 'Total', colour: 'ink', values: path(-1.5) },
  ],
});
const groups = ['Baseline', 'Carbon tax 20', 'Carbon tax 40'].map((label, colour) => ({
  label,
  colour,
  values: level.map((value) => (value - 105) * (1 + colour)),
}));

/** One of every type of block and form of panel. */
export const everyBlock: Block[] = [
  { type: 'heading', id: 'heading', text: `Effects of ${awkwardNames[2]}` },
  {
    type: 'text',
    id: 'text',
    paragraphs: [
      {
        runs: [
          { text: 'GDP is ' },
          { text: '0.8% lower', bold: true },
          { text: ' in 2030, ' },
          { text: 'all else equal.', italic: true },
        ],
      },
      ...awkwardNames.map((text) => ({ runs: [{ text }], bullet: true })),
    ],
  },
  {
    type: 'figures',
    id: 'figures',
    figures: [
      { label: 'Real GDP', value: -0.8125, decimals: 1, unit: '%', note: 'from baseline in 2030', signed: true },
      { label: 'Revenue from the tax on coal, oil and gas', value: 1234.5, decimals: 1, unit: 'bn', signed: true },
      { label: awkwardNames[0], value: null },
    ],
  },
  table,
  lines,
  chart('One panel', { ...linePanel('', 2), levels: [{ y: 3, label: 'Target' }] }),
  { type: 'heading', id: 'more', text: 'Other pictures' },
  plainText('warning', ['The path is explosive.'], { tone: 'warning' }),
  {
    type: 'equation',
    id: 'equation',
    title: 'Consumption',
    text: 'log(C) = 0.2 + Y/2',
  },
  chart('Fan', {
    form: 'series',
    unit: 'Index',
    x: quarters,
    series: [
      { label: 'History', colour: 'ink', values: level.map((value, i) => (i <= 27 ? value : null)) },
      { label: 'Forecast', colour: 0, dashed: true, values: fan(0) },
    ],
    bands: [2, 1].map((width) => ({ label: width === 2 ? '95%' : '66%', lower: fan(-width), upper: fan(width) })),
    spans: [{ from: quarters[28], to: quarters[39], label: 'Forecast' }],
    markers: [8, 9].map((i) => ({ x: quarters[i], label: `Break in ${quarters[i]}`, dashed: true })),
  }),
  chart('Causes', causes('bar'), causes('area')),
  chart('Waterfall', {
    form: 'waterfall',
    totalLabel: 'Difference',
    steps: [
      { label: 'Carbon tax on coal, in dollars for each tonne emitted', value: -2, key: 'coal' },
      { label: 'Oil', value: -1 },
      { label: 'Transfers', value: 1.5 },
    ],
  }),
  chart('Heat', {
    form: 'heat',
    x: years,
    y: awkwardNames,
    scale: 'diverging',
    values: [1, -2, 0.5, 3].map((size) => path(size).map((value) => value || null)),
  }),
  chart('Trade-off', {
    form: 'scatter',
    x: [-1, 0.5, 2],
    y: [3, 1, -0.5],
    xLabel: 'Debt',
    yLabel: 'Jobs',
    labels: ['Tax', 'Both', 'Spending'],
    line: { intercept: 1.75, slope: -1.17 },
    zeroLines: true,
  }),
  chart('Spread', { form: 'box', title: 'Box', groups }, { form: 'violin', title: 'Violin', groups }),
  chart(
    'Intervals',
    {
      form: 'intervals',
      title: 'Effects',
      rows: awkwardNames.map((label, i) => ({
        label,
        estimate: i - 1,
        outer: [i - 2, i + 0.2],
        inner: [i - 1.5, i - 0.4],
      })),
    },
    {
      form: 'series',
      title: 'Loadings',
      x: ['General Motors', 'US Steel', 'Westinghouse'],
      series: [{ label: 'Loading', mark: 'bar', values: [1, -0.4, 0.6] }],
    },
  ),
  chart('Scree', {
    form: 'series',
    x: [1, 2, 3, 4, 5, 6],
    xLabel: 'Factors',
    series: [{ label: 'Share', mark: 'bar', values: [60, 20, 9, 3, 2, 1] }],
    markers: [{ x: 3, label: 'PC1, PC2, IC1' }],
  }),
  network,
];

const hump = years.map((_, i) => 2 + 4 * Math.exp(-(((i - 8) / 3) ** 2)));

/** All that a chart can carry beside its data. */
export const annotated: ChartBlock = {
  type: 'chart',
  id: 'annotated',
  title: 'Prices and the public finances',
  panels: [
    {
      form: 'series',
      title: 'Deficit and debt',
      unit: '% of GDP',
      rightUnit: 'Debt, % of GDP',
      x: years,
      actualsEnd: '2024',
      series: [
        { label: 'Deficit', mark: 'bar', values: hump.map((value) => value - 3) },
        { label: 'Debt', axis: 'right', values: years.map((_, i) => 60 + 9 * Math.sin(i / 7)) },
      ],
    },
    {
      form: 'series',
      title: 'Inflation',
      unit: '%',
      x: years,
      range: { min: 0 },
      series: [{ label: 'Inflation', colour: 2, values: hump }],
      levels: [{ y: 2.5, label: 'Target' }],
      notes: [
        { x: '2028', series: 'Inflation', text: 'The peak' },
        { x: '2025', text: 'The tax starts' },
      ],
    },
  ],
};
