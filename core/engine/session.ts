import { randomUUID } from 'node:crypto';
import type { Block } from '../blocks/blocks';
import { stage, type Progress } from '../common/progress';
import { Cancelled, Refusal } from '../common/refusal';
import type { WrittenFile } from '../export/write/write-blocks';
import { Editor } from './editor';
import type { Item } from './item-graph';
import type { Library } from './library';
import type { OpenProject } from './open-project';
import type { Chore, ChoreRunner } from './threads/chore';

/** What a type of item does with a session. */
export interface ItemActions<Spec = unknown, Content = unknown> {
  /** Makes the content from the spec and the inputs, which are up to date by then. `undefined` keeps what is there. */
  compute?(item: Item<Spec, Content>, session: Session): Promise<Content | undefined>;
  /** What tells the revision that is about to be kept from the others, such as what has changed since the last. */
  revisionLabel?(item: Item<Spec, Content>, project: OpenProject): string;
  /** The item as it stands, for reports and exports. */
  blocks?(item: Item<Spec, Content>, session: Session): Promise<Block[]>;
  /** Blocks that are not among those, but are made on demand from what the id of one of them says. */
  blocksWith?(item: Item<Spec, Content>, blockId: string, session: Session): Promise<Block[] | undefined>;
  /** Exports of its own, by the file's ending. `undefined` leaves the file to `blocks`. */
  write?(item: Item<Spec, Content>, fileName: string, session: Session): Promise<WrittenFile[] | undefined>;
}

export interface Hook<Answer> {
  readonly answeredBy?: Answer;
}

interface SessionParts {
  registry: { types: ReadonlyMap<string, ItemActions>; hooks: { hook: Hook<unknown>; answer: unknown }[] };
  library: Library;
  runner: ChoreRunner;
  signal: AbortSignal;
  report: Progress;
  /** Called after each edit, so that the windows follow. */
  changed(): void;
}

/** What one call of the API works with. All its edits make one step of undo. */
export class Session {
  constructor(
    private readonly parts: SessionParts,
    private readonly joinKey: string = randomUUID(),
    private pinned?: OpenProject,
  ) {}

  /** The project files and the user's preferences. */
  get library(): Library {
    return this.parts.library;
  }

  /** The project that was open when the call first asked, even if another is opened meanwhile. */
  get project(): OpenProject {
    this.pinned ??= this.parts.library.current;
    if (!this.pinned) throw new Refusal('No project is open.');
    return this.pinned;
  }

  actionsOf(item: Item): ItemActions {
    return this.parts.registry.types.get(this.project.typeOf(item).name) ?? {};
  }

  /** In the order of the features. */
  hooked<Answer>(hook: Hook<Answer>): Answer[] {
    return this.parts.registry.hooks.flatMap((entry) => (entry.hook === hook ? [entry.answer as Answer] : []));
  }

  /** Shows in the status bar once the call has lasted a moment. Throws once the user has cancelled. */
  readonly progress: Progress = (fraction, message) => {
    if (this.parts.signal.aborted) throw new Cancelled();
    this.parts.report(fraction, message);
  };

  /** The same session for one part of the work, whose progress fills only that part of the bar. */
  stage(from: number, to: number): Session {
    return new Session({ ...this.parts, report: stage(this.parts.report, from, to) }, this.joinKey, this.pinned);
  }

  /** The same session, on a project that is not the open one. */
  on(project: OpenProject): Session {
    return new Session(this.parts, this.joinKey, project);
  }

  /** `label` completes "Undo …".  */
  edit<T>(label: string, work: (editor: Editor) => T): T {
    const { project } = this;
    const { author } = this.library.settings.values;
    const answer = project.store.edit(
      label,
      (writer) => work(new Editor(project, writer, label, author)),
      this.joinKey,
    );
    this.parts.changed();
    return answer;
  }

  readonly add: Editor['create'] = (type, fields) =>
    this.edit(`Add “${fields.name}”`, (editor) => editor.create(type, fields));

  /** Runs a chore on a worker thread. `message` says what is going on, as in "Solving". */
  async work<Input, Output>(chore: Chore<Input, Output>, input: Input, message: string): Promise<Output> {
    this.pinned ??= this.parts.library.current;
    this.progress(0, message);
    const output = await this.parts.runner.run(chore.name, input, this.parts.signal, {
      progress: this.parts.report,
      read: (stored) => this.project.store.read(stored),
      keptDownload: (address) => {
        const kept = this.project.store.downloads().find((download) => download.address === address);
        return kept && this.project.store.read(kept.content);
      },
      keepDownload: (address, bytes) => this.project.store.keepDownload(address, bytes),
    });
    return output as Output;
  }
}
