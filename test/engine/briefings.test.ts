import { expect, test } from 'vitest';
import { partsOf, pdfPages, textsOf } from '../export/read-back';
import { testEngine } from '../support/engine';

async function withExample(id) {
  const made = await testEngine();
  await made.api.projects.openExample({ id });
  const { api, project } = made;
  return {
    api,
    project,
    open: (other) => api.projects.openExample({ id: other }).then(() => made.project),
    named: (name) => project.list().find((item) => item.name === name).id,
    respecify: (item, changes) => api.items.update({ id: item, spec: { ...project.item(item).spec, ...changes } }),
    titles: async (item) =>
      (await api.items.blocks({ id: item })).flatMap((block) => (block.type === 'heading' ? block.text : [])),
  };
}

/** Two policies in Veloria, compared. */
async function withOptions() {
  const made = await withExample('forecast-round');
  const ids = ['Spending up by 1% of GDP', 'Tax rate up by 1 point'].map(made.named);
  const spec = {
    against: { id: made.project.item(ids[0]).spec.parent, builtOn: true },
    scenarios: ids.map((id) => ({ id })),
    display: { variables: '#Pinned' },
  };
  const comparison = await made.api.items.create({ type: 'comparison', name: 'Options', spec });
  return { ...made, ids, report: await made.api.reports.briefing({ from: comparison }) };
}

test('options are compared in one scorecard, under titles that all differ', async () => {
  const { api, report, titles } = await withOptions();
  const [, assumed, scorecard] = await api.items.blocks({ id: report });
  expect(assumed.paragraphs.map(({ runs }) => runs[1].text)).toEqual([
    expect.stringMatching(/up by 1% of GDP/),
    expect.stringMatching(/up by 1 point /),
  ]);
  expect(new Set(scorecard.columns.slice(1).map(({ group }) => group)).size).toBe(2);
  expect(scorecard.rows.map(({ cells }) => cells[0])).toEqual(
    expect.arrayContaining(['Real GDP (%)', 'Public debt (points of GDP)']),
  );
  expect(new Set(await titles(report)).size).toBe((await titles(report)).length);
});

test('in another language only the user’s own names are left, until they are given', async () => {
  const { api, report, respecify } = await withOptions();
  await respecify(report, { language: 'de' });
  const { untranslated } = await api.reports.whole({ id: report });
  expect(untranslated.filter((text) => /baseline|from|raises|lowers|Annex/.test(text))).toEqual([]);
  await respecify(report, {
    glossaries: { de: Object.fromEntries(untranslated.map((text, i) => [text, `Name ${i}`])) },
  });
  const [{ bytes, warnings }] = await api.items.export({ id: report, fileName: 'a.pdf' });
  expect(warnings).toBeUndefined();
  expect(pdfPages(bytes)[0]).toEqual(
    expect.arrayContaining([
      'Reales BIP (%)',
      expect.stringMatching(/^Seite 1 von/),
      expect.stringMatching(/^−?\d,\d$/),
    ]),
  );
});

test('a pattern is filled in another project, whose model has other names', async () => {
  const { api, report, open } = await withOptions();
  await api.reports.savePattern({ id: report, name: 'Options' });
  const project = await open('zedland');
  const from = project.list().find(({ type }) => type === 'comparison');
  const blocks = await api.items.blocks({ id: await api.reports.fillPattern({ name: 'Options', from: from.id }) });
  expect(blocks[1].paragraphs).toHaveLength(from.spec.scenarios.length);
  expect(blocks[2].rows.map(({ key }) => key)).toContain('ZEDNYGDPMKTPKN');
  expect(blocks.filter(({ text }) => text?.startsWith('Annex'))).toHaveLength(from.spec.scenarios.length);
});

test('a pattern leaves out what it says of a variable that the other model lacks', async () => {
  const { api, named, open } = await withExample('zedland');
  await api.reports.savePattern({ id: named('Briefing: Paying the tax back'), name: 'Briefing: Carbon' });
  const project = await open('forecast-round');
  const from = project.list().find(({ name }) => name === 'Tax rate up by 1 point').id;
  const { title, parts } = await api.reports.whole({
    id: await api.reports.fillPattern({ name: 'Briefing: Carbon', from }),
  });
  expect([title, parts.flatMap(({ error }) => error ?? [])]).toEqual(['Briefing: Tax rate up by 1 point', []]);
  expect(JSON.stringify(parts)).toMatch(/^(?!.*emissions).*lowers public debt by/);
});

test('a forecast round’s briefing tells the outlook in years, and the revision with its cause', async () => {
  const { api, named, titles } = await withExample('forecast-round');
  const id = await api.reports.briefing({ from: named('December 2026') });
  const [found, blocks] = [await titles(id), await api.items.blocks({ id })];
  const panels = blocks.flatMap((block) => block.panels ?? []);
  // The chart has the table's own figures, and each round keeps its colour to the last chart.
  expect(panels[0].series.at(-1).values.slice(-6)).toEqual(blocks[2].rows[0].cells.slice(1));
  const [{ bytes }] = await api.items.export({ id, fileName: 'a.pptx' });
  expect(partsOf(bytes, /slides\/slide\d+\.xml$/).join('')).not.toContain('(1/2)');
  expect(panels[0].actualsEnd).toBe('2025');
  for (const { series } of [panels[0], panels.at(-1)])
    expect(series.slice(0, 2).map(({ colour }) => colour)).toEqual(['baseline', 0]);
  expect(found[0]).toMatch(/^Real GDP growth is forecast at [\d.]+% in 2026 and [\d.]+% in 2027$/);
  expect(found).toEqual(
    expect.arrayContaining([
      expect.stringMatching(
        /in 2027 is 0.6 points lower than forecast in “June 2026”, above all because of new outturns$/,
      ),
      'Real GDP growth falls to 1.2% in 2026, and then rises to 1.6% by 2030',
      'Annex: earlier forecasts against what happened',
    ]),
  );
});

test('what a policy is for leads its briefing, in which no label says its unit twice', async () => {
  const { api, project } = await withExample('zedland');
  const { id } = project.list().find(({ type }) => type === 'comparison');
  const [title, assumed, { rows, foot }] = await api.items.blocks({ id: await api.reports.briefing({ from: id }) });
  expect(title.text).toMatch(
    /^By 2031, “Carbon tax 50” lowers carbon emissions most \(16\.6%\), and .* real GDP least/,
  );
  expect(assumed.paragraphs.map(({ runs }) => runs[1].text)).toEqual([
    ': set to 50 dollars a tonne from 2026.',
    ': Share of carbon revenue paid back set to 100% from 2026, on top of “Carbon tax 50”.',
  ]);
  expect(rows.map(({ cells }) => cells[0])).toEqual([
    'Carbon emissions (%)',
    'Real GDP (%)',
    'Consumer prices (%)',
    'Public debt (points of GDP)',
    'Unemployment rate (points)',
    'Budget balance (points of GDP)',
  ]);
  expect(foot).toMatch(/points\. “Tax 50, all paid back” includes the changes of “Carbon tax 50”\.$/);
});

test('the house style reaches every export, and a template that cannot be used is not taken', async () => {
  const { api, report } = await withOptions();
  await api.reports.setHouseStyle({ style: { marking: 'Draft', dates: 'iso' } });
  await expect(
    api.reports.setTemplate({ ending: 'pptx', file: { name: 'a.potx', bytes: new Uint8Array(9) } }),
  ).rejects.toThrow('a.potx cannot be used');
  const [{ bytes }] = await api.items.export({ id: report, fileName: 'a.pptx' });
  expect(textsOf(partsOf(bytes, /slides\/slide1\.xml$/)[0], 'a:t')).toEqual([
    'Briefing: Options',
    expect.stringMatching(/^\d{4}-\d\d-\d\d$/),
    'Draft',
  ]);
  expect(partsOf(bytes, /notesSlide1\.xml$/)[0]).toContain('Veloria (model)');
  expect(partsOf(bytes, /slides\/slide\d+\.xml$/).join('')).not.toContain('Veloria (model)');
});

test('a chart takes the user’s notes, target, second axis and source', async () => {
  const { api, project, report, ids } = await withOptions();
  const [first, second] = ids.map((id) => project.item(id).name);
  const { parts, cast } = project.item(report).spec;
  const marks = {
    notes: [{ x: '2028Q1', text: 'Peak', series: second }],
    targets: [{ y: 1 }],
    series: [{ of: second, label: 'Tax', mark: 'bar', right: true }],
    min: -2,
  };
  const [
    {
      blocks: [
        {
          panels: [panel],
          foot,
        },
      ],
    },
  ] = await api.reports.fill({
    cast,
    parts: [{ ...parts.find(({ type }) => type === 'view'), marks, source: 'Treasury' }],
  });
  expect(panel).toMatchObject({
    notes: [{ series: 'Tax' }],
    levels: [{ y: 1 }],
    range: { min: -2 },
    series: [{ label: first }, { label: 'Tax', mark: 'bar', axis: 'right' }],
  });
  expect(foot).toBe('Source: Treasury');
});
