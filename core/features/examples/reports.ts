import type { ItemId } from '../../project/item';
import { createReport } from '../reports/create';
import type { NewPart } from '../../report/parts';
import type { Session } from '../../engine/session';

const heading = (text: string): NewPart => ({ type: 'heading', text });
const text = (words: string): NewPart => ({ type: 'text', text: words });
const shown = (item: ItemId, block: string, name: string): NewPart => ({ type: 'result', item, block, name });

export function addOutlook(system: ItemId, session: Session): void {
  const parts = [
    heading('The forecast'),
    text('The outlook as nine estimated modules see it from 2009. The bands come from the equations’ past errors.'),
    shown(system, 'forecast', 'Fan charts'),
    shown(system, 'forecast.table', 'Central forecast'),
    heading('What is assumed'),
    shown(system, 'assumptions', 'Exogenous paths'),
    heading('How the modules are linked'),
    shown(system, 'network', 'What depends on what'),
    heading('How far to trust it'),
    shown(system, 'diagnostics', 'Diagnostics'),
  ];
  createReport('The outlook', parts, undefined, session);
}

export function addPolicyReview(search: ItemId, session: Session): void {
  const parts = [
    heading('What changed, where and when'),
    text(
      'The search was told nothing about policies. It looks for **lasting steps** in emissions that GDP and population do not explain.',
    ),
    shown(search, 'breaks', 'The breaks found'),
    shown(search, 'grid', 'Effects by country and year'),
    heading('What would have happened otherwise'),
    shown(search, 'counterfactual', 'Counterfactual paths'),
    heading('The regression behind it'),
    shown(search, 'coefficients', 'Coefficients'),
  ];
  createReport('Review of road policies', parts, undefined, session);
}

export function addNoteOnBiases(habits: ItemId, jobs: ItemId, session: Session): void {
  const parts = [
    heading('Habits in spending'),
    text('With few years for each household, plain fixed effects *understate* how much spending carries over.'),
    shown(habits, 'key-figures', 'Key figures'),
    shown(habits, 'coefficients', 'Estimates'),
    shown(habits, 'build-up', 'How each effect builds up'),
    heading('Hidden trends in jobs'),
    text('Trends that nobody measures move wages, output and jobs alike. Common factors take them out.'),
    shown(jobs, 'coefficients', 'Coefficients'),
    shown(jobs, 'scree', 'Scree plot'),
    shown(jobs, 'factors', 'The factors'),
  ];
  createReport('Two biases and their cures', parts, undefined, session);
}
