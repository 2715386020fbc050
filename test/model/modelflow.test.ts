import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { withColumns } from '../../core/data/frame';
import { periodAt, indexOfPeriod } from '../../core/data/period';
import { writePcim } from '../../core/formats/model-file';
import { windowOf } from '../../core/model/frames';
import { compileModel } from '../../core/model/model';
import { hasReferenceKit, reference, scratchFolder } from '../support/paths';
import { fixture, modelOn, openModel, solved } from './support';

const modelflow = path.join(process.env.CETERIS_PEERS ?? '', 'modelflow');

const everyForm = `
  <STOC,FIT,DAMP> DLOG(C) = 0.3*DLOG(Y) + 1e-7*MOVAVG(G, 2)
  <EXO> I = 0.1*Y + 2^-G + (G > 20) + (G > 21) - (20 < G <= 22)
  Y = C + I + G
  <ADD> ASINH(B) = -SINH(G/10) + LOGIT(0.1 + G/100) + LOGIT_INVERSE(-G/9)
  N = NORMCDF(B/900) + NORM.PPF(G/100) + MAX(G, 21, 3) - MIN(G, 21) + TANH(G/30) + ERF(G/40) + RECODE(G >= 22, SQRT(G), -ABS(B))
  _S = SUM_EXCEL(G, N, 1) + NORMCDF(G, 20, 2) + NORM.CDF(G, 19, 3) + GAMMA(-1) + ÖL`;

function everyFormOn(timeline) {
  const document = modelOn(everyForm, {
    G: [20, 21, 22, 23],
    GAMMA: 2,
    ÖL: 3,
    C: 50,
    Y: 80,
    I_D: [0, 0, 1, 0],
    I_X: 12,
  });
  return { ...document, data: { ...document.data, timeline } };
}

const models = [
  ['every form of equation, annual', () => everyFormOn({ frequency: 'annual', first: 2020, length: 4 }), 'G'],
  [
    'every form of equation, monthly',
    () => everyFormOn({ frequency: 'monthly', first: 2020 * 12 + 10, length: 4 }),
    'G',
  ],
  ['whole numbers only', () => modelOn('Y = G/2', { G: 4 }), 'G'],
  ['Zedland', () => openModel(fixture('zedland.pcim')), 'WLDOIL'],
  ['a quarterly model with leads', () => openModel(fixture('forward-quarterly.pcim')), 'TREND'],
  ...(hasReferenceKit ? [['Pakistan', () => openModel(reference('data/public/pak.pcim')), 'WLDFCRUDE_PETRO']] : []),
];

/** Runs where `CETERIS_PEERS` has ModelFlow, as the benchmarks do. */
describe.skipIf(!process.env.CETERIS_PEERS || !existsSync(modelflow))('ModelFlow opens, solves and compares', () => {
  test.each(models)('%s', { timeout: 300_000 }, (_, open, shocked) => {
    const document = open();
    const [window, baseline] = [windowOf(document), solved(document).frame];
    const raised = baseline.columns
      .get(shocked)
      .map((value, t) => (t >= window.start && t <= window.end ? value + 1 : value));
    const ours = solved(document, {}, withColumns(baseline, [[shocked, raised]])).frame;
    const [model, jobFile] = ['written.pcim', 'job.json'].map((name) => path.join(scratchFolder(), name));
    writeFileSync(
      model,
      writePcim({ ...document, data: baseline, keptSolutions: new Map([['Kept by Ceteris', ours]]) }),
    );

    const span = [window.start, window.end].map((place) => periodAt(baseline.timeline, place)).join(' ');
    const table = (scenario) => ({ type: 'table', variables: '#ENDO', datatype: 'level', scenario });
    const job = {
      kind: 'simulation',
      model,
      solver: { tolerance: 1e-10, maxIterations: 1000 },
      scenarios: [{ name: 'again', steps: [{ update: `<${span.replaceAll('M', '-')}> ${shocked} + 1` }] }],
      outputs: { kept: table('Kept by Ceteris'), solved: table('again') },
    };
    writeFileSync(jobFile, JSON.stringify(job));
    const { outputs } = JSON.parse(execFileSync(modelflow, [jobFile], { encoding: 'utf8', maxBuffer: 2 ** 28 }));

    for (const name of compileModel(document.equations).endogenous) {
      for (const [period, theirs] of Object.entries(outputs.solved[name])) {
        const value = ours.columns.get(name)[indexOfPeriod(ours.timeline, period)];
        const size = Math.max(1, Math.abs(value));
        expect(outputs.kept[name][period] / size).toBeCloseTo(value / size, 12);
        expect(theirs / size, `${name} in ${period}`).toBeCloseTo(value / size, 5);
      }
    }
  });
});
