import type { Refusal } from '../../../core/common/refusal';

/** The message of a refusal whose cause lies in this field of the job, or in a part of it. */
export function errorAt(error: Refusal | undefined, field: string): string | undefined {
  return `${error?.culprit.field}.`.startsWith(`${field}.`) ? error?.message : undefined;
}
