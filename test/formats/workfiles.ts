/** Writes small workfiles in both formats, from one description, so that no test needs EViews or anyone's files. */

/** An economy with a linked equation, a scalar, a coefficient vector, a stored baseline and a stored scenario. */
export function island({ model = {}, series = {}, ...page } = {}) {
  const solve = (spending) => {
    const y = [100];
    for (let t = 1; t < 6; t++) y.push((10 + (t === 1 ? 1 : 0) + 0.1 * y[t - 1] + 4 + spending[t]) / (1 - 0.6));
    const inv = y.map((_, t) => (t === 0 ? 15 : 0.1 * y[t - 1] + 4));
    return { Y: y, INV: inv, CONS: y.map((value, t) => value - inv[t] - spending[t]) };
  };
  const aliased = (solution, alias) => Object.entries(solution).map(([name, values]) => [name + alias, values]);
  const [g, more] = [
    [20, 21, 22, 23, 24, 25],
    [20, 21, 27, 28, 24, 25],
  ];
  const history = (first) => [first, NaN, NaN, NaN, NaN, NaN];
  return {
    name: 'Annual',
    frequency: 'A',
    year: 2020,
    series: {
      G: g,
      G_1: more,
      Y: history(100),
      CONS: history(65),
      INV: history(15),
      CONS_A: [NaN, 1, NaN, NaN, NaN, NaN],
      RESID: history(0),
      ...Object.fromEntries([...aliased(solve(g), '_0'), ...aliased(solve(more), '_1')]),
      ...series,
    },
    descriptions: { G: 'Dépenses publiques', Y: 'Output' },
    scalars: { K: 4 },
    vectors: { C: [99, 0.9], B: [9, 0.1] },
    groups: { DEMAND: 'CONS INV G' },
    equations: {
      EQ_C: {
        specification: 'CONS C Y',
        text: 'CONS = C(1) + C(2)*Y',
        names: 'C(1) C(2) ',
        sample: '2000 2020',
        values: [10, 0.6],
        covariance: [4, -0.01, 0.0001],
      },
    },
    systems: { SYS: { text: 'inv = c(1)*y(-1) + k\r\ninst g\r\n', names: 'C(1)', values: [0.1] } },
    models: [
      {
        name: 'MAIN',
        text: ':EQ_C\r\n@ADD CONS  CONS_A\r\n@INNOV CONS 2\r\ninv = b(2) * y(-1) + k\r\n@IDENTITY y = cons + inv + g\r\n',
        log: 'Model: MAIN\r\nSample: 2021 2025\r\n',
        dynamic: true,
        scenarios: [['Actuals'], ['Baseline', '_0'], ['Spending', '_1', 'G']],
        ...model,
      },
    ],
    ...page,
  };
}

const entries = (page, key) => Object.entries(page[key] ?? {});
const lengthOf = (page) => entries(page, 'series')[0][1].length;

export function wf2(...pages) {
  const objectsOf = (page) => [
    ...entries(page, 'series').map(([_name, data]) => ({
      _name,
      _type: 'series_double',
      data: data.map((value) => (Number.isNaN(value) ? '<NaN>' : value)),
      _labels: { description: page.descriptions?.[_name] },
    })),
    ...entries(page, 'scalars').map(([_name, value]) => ({ _name, _type: 'scalar', value })),
    ...entries(page, 'vectors').map(([_name, data]) => ({ _name, _type: 'coefficient', data })),
    ...entries(page, 'groups').map(([_name, list]) => ({ _name, _type: 'serieslist', 'list string': list })),
    ...entries(page, 'equations').map(([_name, one]) => ({
      _name,
      _type: 'equation7',
      specification: one.specification,
      'est string': one.text,
      'coef string': one.names,
      'detailed method': one.method ?? 1,
      results: { 'est smpl string': one.sample, data: one.values, covariance: { data: one.covariance } },
    })),
    ...entries(page, 'systems').map(([_name, { text, names, values }]) => ({
      _name,
      _type: 'system',
      data: [text],
      'coef names': names,
      coefs: { data: values },
    })),
    ...(page.models ?? []).map(({ name, text, log, dynamic, scenarios }) => ({
      _name: name,
      _type: 'model',
      data: [text],
      messages: { data: [log] },
      dynamic: dynamic ? 1 : undefined,
      scenarios: scenarios.map(([a, b, c, d]) => ({
        'sim name': a,
        'alias ext': b,
        'override series': c,
        excludes: d,
      })),
    })),
  ];
  const month = ({ frequency, part = 1 }) => String(frequency === 'Q' ? 3 * part - 2 : part).padStart(2, '0');
  const _pages = pages.map((page) => ({
    'page name': page.name,
    range: lengthOf(page),
    frequency: { value: page.frequency, start: `${String(page.year).padStart(4, '0')}-${month(page)}-01 00:00:00` },
    _objects: objectsOf(page),
  }));
  return Buffer.from(JSON.stringify({ _pages }).replaceAll('"<NaN>"', 'NaN').replaceAll('\\r', '\r'), 'latin1');
}

export function wf1(...pages) {
  const file = Buffer.alloc(1 << 17);
  let end = 0;
  const take = (size) => (end += size) - size;
  const doubles = (values) => Buffer.from(Float64Array.from(values, (x) => (Number.isNaN(x) ? 1e-37 : x)).buffer);
  const letters = (text = '') => Buffer.from(text && `${text}\0`, 'latin1');

  /** Writes a record of `head` free bytes and a payload, and at `at` the reference to it. */
  function record(at, head, payload = letters(), tag = 0) {
    const position = take(head + payload.length);
    payload.copy(file, position + head);
    file.writeUInt16LE(tag, at);
    [head + payload.length, payload.length, position].forEach((value, i) => file.writeUInt32LE(value, at + 2 + 4 * i));
    return position;
  }
  const strings = (at, texts) =>
    Object.entries(texts).forEach(([offset, text]) => record(at + +offset, 0, letters(text)));

  const writers = {
    series: [44, (at, values) => record(at, 22, doubles(values), 11)],
    vectors: [43, (at, values) => record(at, 22, doubles(values))],
    scalars: [35, (at, value) => file.writeDoubleLE(value, record(at, 8))],
    groups: [38, (at, names) => strings(record(at, 18), { 0: names })],
    equations: [
      3,
      (reference, { specification, text, names, sample, values, covariance }) => {
        const at = record(reference, 162);
        strings(at, { 0: specification, 54: names, 108: text });
        const results = record(at + 144, 54, doubles(values));
        strings(results, { 0: sample });
        record(results + 36, 22, doubles(covariance));
      },
    ],
    systems: [
      9,
      (reference, { text, names, values }) => {
        const at = record(reference, 72, letters(text));
        strings(at, { 0: names });
        record(at + 54, 22, doubles(values));
      },
    ],
    models: [
      8,
      (reference, { text, log, dynamic, scenarios }) => {
        const at = record(reference, 196 + 76 * scenarios.length, letters(text));
        record(at + 6, 10, letters(log));
        file.writeInt16LE(Number(dynamic), at + 28);
        file.writeInt16LE(scenarios.length, at + 194);
        scenarios.forEach(([a, b, c, d], i) => strings(at + 196 + 76 * i, { 0: a, 18: b, 36: c, 54: d }));
      },
    ],
  };

  let previous;
  for (const page of pages) {
    const header = take(222);
    if (previous !== undefined) file.writeUInt32LE(header, previous + 144);
    previous = header;
    const named = { ...page, models: Object.fromEntries((page.models ?? []).map((model) => [model.name, model])) };
    const objects = Object.keys(writers).flatMap((key) => entries(named, key).map((entry) => [key, ...entry]));
    file.write('New MicroTSP Workfile', header);
    file.writeUInt32LE(header + 196, header + 80);
    file.writeInt32LE(objects.length + 1, header + 114);
    ({ A: [0, 1], Q: [1, 4], M: [2, 12] })[page.frequency]?.forEach((x, i) =>
      file.writeInt16LE(x, header + 122 + 2 * i),
    );
    file.writeInt32LE(page.year, header + 128);
    file.writeInt16LE(page.part ?? 1, header + 132);
    file.writeInt32LE(lengthOf(page), header + 140);
    const directory = take(70 * objects.length);
    objects.forEach(([key, name, value], i) => {
      const entry = directory + 70 * i;
      file.write(name, entry + 22);
      file.writeInt16LE(writers[key][0], entry + 62);
      writers[key][1](entry + 4, value);
      if (!page.descriptions?.[name]) return;
      const label = take(18);
      file.writeUInt32LE(label, entry + 54);
      strings(label, { 0: `[History] Modified\t[Description] ${page.descriptions[name]}\t[Source] Invented` });
    });
  }
  return file.subarray(0, end);
}
