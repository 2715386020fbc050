import { asRefusal, Cancelled } from '../../core/common/refusal';
import { sendEdits } from '../engine/unsent.svelte';

/** The work that a dialog does. It never runs twice at once; if it is refused, the dialog says why and stays open. */
export class Submission {
  busy = $state(false);
  error = $state<string>();

  async run(work: () => unknown): Promise<void> {
    if (this.busy) return;
    [this.busy, this.error] = [true, undefined];
    try {
      await sendEdits();
      await work();
    } catch (failure) {
      if (!(failure instanceof Cancelled)) this.error = asRefusal(failure).message;
    } finally {
      this.busy = false;
    }
  }
}
