import type { Activity } from '../../core/engine/activities';
import type { EngineState, ProjectState } from '../../core/engine/api';
import type { Item } from '../../core/engine/item-graph';
import type { Preferences } from '../../core/engine/preferences';

export type { Item };

/** What the engine last told the window. Change it through `api`, never here. */
class Mirror {
  link = $state<'connecting' | 'open' | 'lost'>('connecting');
  /** Counts the times that the link was made, so that views load again after the engine has restarted. */
  connections = $state(0);
  project = $state.raw<ProjectState>();
  preferences = $state.raw<Preferences>({ theme: 'system', labels: 'descriptions' });
  dataFormats = $state.raw<EngineState['dataFormats']>({ labels: [], endings: [], unread: {}, writers: [] });
  notice = $state<string>();
  filesWaiting = $state(0);
  activities = $state.raw<Activity[]>([]);

  /** The items outside the bin, in the user's order. */
  readonly items = $derived(this.project?.items.filter((item) => !item.deletedAt) ?? []);
  private readonly byId = $derived(new Map(this.items.map((item) => [item.id, item])));

  item<Spec = unknown>(id: number | undefined): Item<Spec> | undefined {
    return this.byId.get(id ?? 0) as Item<Spec> | undefined;
  }

  itemsOf<Spec = unknown>(type: string): Item<Spec>[] {
    return this.items.filter((item) => item.type === type && !item.unreadable) as Item<Spec>[];
  }

  receive({ project, preferences, notice, filesWaiting, dataFormats }: EngineState): void {
    // An item that has not changed stays the same object, so that nothing that shows it runs again.
    const known = new Map(this.project?.items.map((item) => [JSON.stringify(item), item]));
    this.project = project && {
      ...project,
      items: project.items.map((item) => known.get(JSON.stringify(item)) ?? item),
    };
    if (JSON.stringify(preferences) !== JSON.stringify(this.preferences)) this.preferences = preferences;
    this.notice = notice;
    this.filesWaiting = filesWaiting;
    if (this.link !== 'open') this.dataFormats = dataFormats;
    if (this.link !== 'open') this.connections++;
    this.link = 'open';
  }
}

export const app = new Mirror();
