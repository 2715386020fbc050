import type { Component } from 'svelte';
import type { Step } from '../../../../core/scenario/steps/list';
import { readableLines } from '../../../../core/scenario/steps/update/lines';
import AddFactorsForm from './AddFactorsForm.svelte';
import CalculateForm from './CalculateForm.svelte';
import type { FormProps } from './context';
import FixForm from './FixForm.svelte';
import IncludeForm from './IncludeForm.svelte';
import JudgementForm from './JudgementForm.svelte';
import ObserveForm from './ObserveForm.svelte';
import OptimiseForm from './optimise/OptimiseForm.svelte';
import SeekForm from './SeekForm.svelte';
import UpdateForm from './UpdateForm.svelte';

interface StepForm<One> {
  Form: Component<FormProps<One>, object, 'step'>;
  /** Whether the step's text is in view, so that a fault in a line can stand there. */
  hasEditor?(step: One, asText: boolean): boolean;
  /** The label of the button that shows the step as text. */
  asText?: string;
}

const form = <One>(one: StepForm<One>) => one as unknown as StepForm<Step>;

/** By the key of the kind of step. One without a form is shown in words. */
export const forms: Partial<Record<string, StepForm<Step>>> = {
  update: form({
    Form: UpdateForm,
    hasEditor: (step, asText) => asText || readableLines(step.update).length === 0,
    asText: 'Type or paste update lines',
  }),
  observe: form({ Form: ObserveForm }),
  addFactors: form({ Form: AddFactorsForm }),
  judgement: form({ Form: JudgementForm }),
  include: form({ Form: IncludeForm }),
  seek: form({ Form: SeekForm }),
  optimise: form({ Form: OptimiseForm }),
  fix: form({ Form: FixForm }),
  unfix: form({ Form: FixForm }),
  calculate: form({ Form: CalculateForm, hasEditor: () => true }),
};
