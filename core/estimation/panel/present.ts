import type { Block, FiguresBlock } from '../../blocks/blocks';
import { counted } from '../../common/words';
import { plainTerm } from '../formula/term-names';
import { coefficientTable } from '../present/coefficients';
import { diagnosticsTable } from '../present/diagnostics';
import { effectsTables, panelFitBlocks } from '../present/panel-fit';
import { effectsInWords, errorsInWords } from '../present/settings';
import { estimatorsInWords, type PanelJob } from './job';
import type { PlainPanelResult } from './result';

const section = 'Coefficients';

const rSquaredNotes: Record<PanelJob['estimator'], string | undefined> = {
  within: 'of what the effects leave',
  pooled: undefined,
  between: 'of the units’ means',
  firstDifference: 'of the changes',
  random: 'of the transformed data',
};

function keyFigures(result: PlainPanelResult, { estimator }: PanelJob): FiguresBlock {
  const { labels, components } = result;
  const size = `${counted(labels.units.length, 'unit')}, ${counted(labels.periods.length, 'period')}`;
  const figures: FiguresBlock['figures'] = [
    { label: 'Observations', value: result.observations, decimals: 0, note: size },
    { label: 'Residual std. error', value: result.sigma },
    { label: 'R²', value: result.rSquared, decimals: 3, note: rSquaredNotes[estimator] },
  ];
  if (components) {
    const value = (100 * components.unit) / (components.unit + components.idiosyncratic);
    figures.push({ label: 'Unit effects', value, decimals: 0, unit: '%', note: 'of the error’s variance' });
  }
  return { type: 'figures', id: 'key-figures', section, figures };
}

export function presentPanel(result: PlainPanelResult, job: PanelJob): Block[] {
  const { hausman, fitted, residuals, labels } = result;
  const outcome = plainTerm(result.outcome);
  const explained = job.estimator === 'firstDifference' ? `Change in ${outcome}` : outcome;
  const test = hausman && {
    ...hausman,
    name: 'Hausman',
    signOf: 'unit effects that move with the regressors',
    advice: 'Random effects are then biased: use fixed effects.',
  };
  return [
    keyFigures(result, job),
    coefficientTable('coefficients', result.coefficients, {
      section,
      statistic: job.estimator === 'random' ? 'z' : 't',
      subtitle: job.estimator === 'within' ? `${outcome}, with ${effectsInWords[job.effects]}` : explained,
      foot: `${estimatorsInWords[job.estimator]}. ${errorsInWords[job.covariance]}.`,
    }),
    ...(test ? [diagnosticsTable('diagnostics', [test], { section, title: 'Fixed or random effects?' })] : []),
    ...(fitted && residuals ? panelFitBlocks({ fitted, residuals, labels }, explained, job.display.units) : []),
    ...effectsTables(result, labels, 'Effects'),
  ];
}
