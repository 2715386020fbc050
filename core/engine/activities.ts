import type { Progress } from '../common/progress';

export interface Activity {
  id: number;
  message: string;
  fraction: number;
}

const shownAfterMs = 400;

/** The calls that are under way. Those that report progress and last a moment are shown, and can be cancelled. */
export class Activities {
  private readonly running = new Map<number, Activity & { since: number; controller: AbortController }>();
  private nextId = 1;
  private timer?: NodeJS.Timeout;
  private lastShown = '[]';

  constructor(private readonly show: (activities: Activity[]) => void) {}

  async track<T>(controller: AbortController, work: (report: Progress) => Promise<T>): Promise<T> {
    const activity = { id: this.nextId++, message: '', fraction: 0, since: Date.now(), controller };
    this.running.set(activity.id, activity);
    this.timer ??= setInterval(() => this.publish(), 100).unref();
    try {
      return await work((fraction, message = activity.message) => Object.assign(activity, { fraction, message }));
    } finally {
      this.running.delete(activity.id);
      this.publish();
    }
  }

  cancel(id: number): void {
    this.running.get(id)?.controller.abort();
  }

  cancelAll(): void {
    for (const id of this.running.keys()) this.cancel(id);
  }

  shown(): Activity[] {
    return [...this.running.values()]
      .filter((activity) => activity.message && Date.now() - activity.since > shownAfterMs)
      .map(({ id, message, fraction }) => ({ id, message, fraction }));
  }

  private publish(): void {
    const shown = this.shown();
    if (JSON.stringify(shown) !== this.lastShown) this.show(shown);
    this.lastShown = JSON.stringify(shown);
    if (this.running.size > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }
}
