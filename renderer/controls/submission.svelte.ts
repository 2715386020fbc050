import { asRefusal } from '../../core/common/refusal';

/** The work that closes a dialog. It runs once; if it is refused, the dialog shows `error` and may try again. */
export class Submission {
  busy = $state(false);
  error = $state<string>();

  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    try {
      await work();
    } catch (failure) {
      [this.error, this.busy] = [asRefusal(failure).message, false];
    }
  }
}
