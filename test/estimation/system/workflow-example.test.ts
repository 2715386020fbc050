import { expect, test } from 'vitest';
import { hasReferenceKit, reference } from '../../support/paths';
import { estimated, identity, run } from './support';

test.skipIf(!hasReferenceKit)("the example of OSEM's workflow page comes out to every printed digit", async () => {
  const { modules, diagnostics, forecast } = await run({
    data: reference('data/public/osem-example-workflow-data.rds'),
    dictionary: [],
    maxAr: 4,
    maxDl: 4,
    forecast: {},
    modules: [
      identity('StatDiscrep', 'TOTS - FinConsExpHH - FinConsExpGov - GCapitalForm - Export'),
      identity('TOTS', 'GValueAdd + Import'),
      estimated('Import', 'FinConsExpHH + GCapitalForm'),
      estimated('EmiCO2Combustion', 'HDD + HICP_Energy + GValueAdd'),
    ],
  });
  const { coefficients, sigma, rSquared, logLikelihood, autocorrelation, arch } = modules.EmiCO2Combustion;
  const printed = Object.entries(coefficients).map(
    ([term, { estimate, stdError, statistic }]) =>
      `${term} ${estimate.toFixed(8)} ${stdError.toFixed(8)} ${statistic.toFixed(4)}`,
  );
  expect(printed).toEqual([
    'trend -0.00322559 0.00020565 -15.6849',
    'ln.HDD 0.10450406 0.02482748 4.2092',
    'ln.GValueAdd 0.85736637 0.01703621 50.3261',
    'q_2 -0.23478792 0.03004824 -7.8137',
    'q_3 -0.26095168 0.05205030 -5.0135',
    'q_4 -0.05901959 0.01165269 -5.0649',
    'step:2001Q4 0.07333773 0.02040965 3.5933',
    'step:2003Q1 0.07123316 0.01766340 4.0328',
  ]);
  const fit = [autocorrelation.statistic, arch.statistic, sigma, rSquared, logLikelihood];
  expect(fit.map((value) => value.toFixed(5)).join(' ')).toBe('2.24465 0.73654 0.03461 0.97376 175.14024');
  const tests = Object.values(diagnostics).flatMap((one) => [
    one.autocorrelation,
    one.arch,
    one.superExogeneity,
    one.indicatorShare,
  ]);
  expect(tests.map((value) => value.toPrecision(3)).join(' ')).toBe(
    '0.344 0.304 0.000538 0.0575 0.134 0.391 0.00683 0.0227',
  );
  expect(forecast.explosive).toContain('GValueAdd');
});
