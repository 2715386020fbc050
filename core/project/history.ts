import type { Database } from 'better-sqlite3';
import type { ItemId, StoredItem } from './item';
import type { ItemRows } from './rows';

export interface Change {
  id: ItemId;
  before: StoredItem | null;
  after: StoredItem | null;
}

interface Step {
  id: number;
  label: string;
  changes: string;
}

const stepsKept = 500;

/** Undo and redo. Revisions never change, so a step needs only the rows of the items that it touched. */
export class History {
  private last?: { id: number; joinKey: string };

  constructor(
    private readonly database: Database,
    private readonly rows: ItemRows,
  ) {}

  labels(): { undo?: string; redo?: string } {
    return { undo: this.next('undo')?.label, redo: this.next('redo')?.label };
  }

  /** Neighbouring edits with one `joinKey` become one step, under the first one's label. */
  record(label: string, changes: Change[], joinKey?: string): void {
    this.database.exec('DELETE FROM history WHERE undone');
    const top = this.next('undo');
    if (top && top.id === this.last?.id && joinKey === this.last.joinKey) {
      const joined = new Map((JSON.parse(top.changes) as Change[]).map((change) => [change.id, change]));
      for (const change of changes)
        joined.set(change.id, { ...(joined.get(change.id) ?? change), after: change.after });
      const update = this.database.prepare('UPDATE history SET changes = ? WHERE id = ?');
      update.run(JSON.stringify([...joined.values()]), top.id);
      return;
    }
    const insert = this.database.prepare('INSERT INTO history (label, changes) VALUES (?, ?)');
    const id = Number(insert.run(label, JSON.stringify(changes)).lastInsertRowid);
    this.database.prepare('DELETE FROM history WHERE id <= ?').run(id - stepsKept);
    this.last = joinKey === undefined ? undefined : { id, joinKey };
  }

  travel(direction: 'undo' | 'redo'): { label: string; items: ItemId[] } | undefined {
    const step = this.next(direction);
    if (!step) return undefined;
    const changes: Change[] = JSON.parse(step.changes);
    for (const change of changes) {
      const item = direction === 'undo' ? change.before : change.after;
      if (item) this.rows.write(item);
      else this.rows.remove(change.id);
    }
    this.database.prepare('UPDATE history SET undone = NOT undone WHERE id = ?').run(step.id);
    this.last = undefined;
    return { label: step.label, items: changes.map((change) => change.id) };
  }

  clear(): void {
    this.database.exec('DELETE FROM history');
  }

  private next(direction: 'undo' | 'redo'): Step | undefined {
    const which = direction === 'undo' ? 'NOT undone ORDER BY id DESC' : 'undone ORDER BY id';
    return this.database.prepare<[], Step>(`SELECT id, label, changes FROM history WHERE ${which} LIMIT 1`).get();
  }
}
