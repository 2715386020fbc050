import path from 'node:path';
import { createBirpc } from 'birpc';
import { apiProxy } from '../common/api-proxy';
import { messageOf, Refusal } from '../common/refusal';
import { replyOf } from '../common/reply';
import { decodeMessage, encodeMessage, type Channel } from '../common/wire';
import { dataWriters } from '../data/write/write-table';
import { isDataFile, readableData } from '../formats/data-readers';
import { isModelFile } from '../formats/endings';
import { parseWith } from '../job/parse';
import { Activities } from './activities';
import type { ApiOf, CallOptions, EngineFunctions, EngineState, WindowFunctions } from './api';
import type { Features } from './feature';
import { readBytes } from './files';
import type { Folders } from './folders';
import { Library, projectName, type SystemProxy } from './library';
import { preferencesSchema } from './preferences';
import { registryOf } from './registry';
import { Session } from './session';
import { inlineRunner, type ChoreRunner } from './threads/chore';
import { WorkerPool } from './threads/worker-pool';

const dataFormats = { ...readableData, writers: dataWriters.map(({ ending, label }) => ({ ending, label })) };

export interface EngineOptions {
  folders: Folders;
  /** The folder of the bundled thread scripts. Without it, chores run on this thread. */
  scripts?: string;
  systemProxy?: SystemProxy;
}

/** The whole back end. It knows no host: a host opens a project, and connects windows over any channel. */
export class Engine<All extends Features> {
  readonly library: Library;
  readonly api = apiProxy<ApiOf<All>, CallOptions>((method, input, options) =>
    this.call(method, input, options?.signal),
  );
  private readonly registry;
  private readonly runner: ChoreRunner;
  private readonly listeners = new Set<WindowFunctions>();
  private readonly activities = new Activities((shown) => this.listeners.forEach((to) => to.activities(shown)));
  // Another process may write to the same file.
  private readonly watch = setInterval(() => this.publish(), 1000).unref();
  private published = '';
  private soon?: NodeJS.Timeout;
  private notice?: string;

  constructor(features: All, options: EngineOptions) {
    this.registry = registryOf(features);
    this.library = new Library(options.folders, this.registry.types, options.systemProxy);
    this.runner = options.scripts ? new WorkerPool(options.scripts) : inlineRunner(this.registry.chores);
  }

  /** Opens a project, or hands any other file to the window to import. The host vouches that the user chose it. */
  async openFile(file: string, options: { create?: boolean } = {}): Promise<void> {
    await this.session(async ({ library }) => {
      if (!isDataFile(file) && !isModelFile(file)) library.open(file, options);
      else library.waiting.push({ name: path.basename(file), bytes: await readBytes(file) });
    });
  }

  /** If the project that was open last cannot be opened, the first screen says why. */
  reopenLast(): void {
    const { lastOpen } = this.library.settings.values;
    try {
      if (lastOpen) this.library.open(lastOpen);
    } catch (error) {
      this.notice = messageOf(error);
    }
    this.publish();
  }

  /** For a host's own work. It is tracked, cancelled and published like a call of the API. */
  async session<T>(work: (session: Session) => T | Promise<T>, caller?: AbortSignal): Promise<T> {
    const controller = new AbortController();
    const { signal } = controller;
    // `AbortSignal.any` is newer than the oldest runtime that is tested.
    const abort = (): void => controller.abort(caller?.reason);
    if (caller?.aborted) abort();
    caller?.addEventListener('abort', abort);
    const parts = { registry: this.registry, library: this.library, runner: this.runner, signal };
    try {
      return await this.activities.track(controller, async (report) =>
        work(new Session({ ...parts, report, changed: () => this.publishSoon() })),
      );
    } finally {
      caller?.removeEventListener('abort', abort);
      this.publish();
    }
  }

  /** Returns the function that stops the listening. */
  listen(listener: WindowFunctions): () => void {
    this.listeners.add(listener);
    listener.state(this.state());
    listener.activities(this.activities.shown());
    return () => this.listeners.delete(listener);
  }

  /** Returns the function to call when the channel has closed. */
  connect(channel: Channel): () => void {
    const calls = new Map<number, AbortController>();
    const functions: EngineFunctions = {
      call: async (method, input, callId) => {
        const controller = new AbortController();
        calls.set(callId, controller);
        const reply = await replyOf(() => this.call(method, input, controller.signal));
        calls.delete(callId);
        if ('failure' in reply && reply.failure === 'fault') console.error(reply.stack);
        return reply;
      },
      abandon: (callId) => calls.get(callId)?.abort(),
      cancel: (activityId) => this.activities.cancel(activityId),
    };
    const window = createBirpc<WindowFunctions, EngineFunctions>(functions, {
      post: (message) => channel.send(message),
      on: (receive) => channel.listen((message) => void Promise.resolve(receive(message)).catch(() => {})),
      serialize: encodeMessage,
      deserialize: decodeMessage,
      resolver: (name, found) => (Object.hasOwn(functions, name) ? found : undefined),
      eventNames: ['state', 'activities'],
      onGeneralError(error, method) {
        // Without a method it is a message that could not be read, which is dropped.
        if (method) console.error(error);
        return true;
      },
    });
    return this.listen({ state: window.state, activities: window.activities });
  }

  /** The project stays the one to open at the next start. */
  async stop(): Promise<void> {
    clearInterval(this.watch);
    this.listeners.clear();
    this.activities.cancelAll();
    this.library.current?.store.close();
    await this.runner.stop?.();
  }

  private call(method: string, input: unknown, signal?: AbortSignal): Promise<unknown> {
    return this.session((session) => {
      const handler = this.registry.handlers.get(method);
      if (!handler) throw new Refusal(`There is no call "${method}".`);
      return handler.run(parseWith(handler.input, input ?? {}, 'The request'), session);
    }, signal);
  }

  private state(): EngineState {
    const { current, settings, waiting } = this.library;
    const common = { preferences: preferencesSchema.parse(settings.values), filesWaiting: waiting.length, dataFormats };
    if (!current) return { ...common, notice: this.notice };
    this.notice = undefined;
    const { file, readOnly } = current.store;
    const items = [...current.everything().values()];
    return { ...common, project: { file, name: projectName(file), readOnly, items, ...current.store.historyLabels() } };
  }

  /** A call that keeps a hundred items tells the windows now and then, and not a hundred times. */
  private publishSoon(): void {
    this.soon ??= setTimeout(() => this.publish(), this.library.current?.list().length ?? 0).unref();
  }

  private publish(): void {
    clearTimeout(this.soon);
    this.soon = undefined;
    if (this.listeners.size === 0) return;
    try {
      const { current, settings, waiting } = this.library;
      const mark = JSON.stringify([current?.store.changeMark(), settings.values, waiting.length]);
      if (mark === this.published) return;
      const state = this.state();
      this.published = mark;
      for (const listener of this.listeners) listener.state(state);
    } catch (error) {
      // A file that is busy or gone is tried again, and the user's next call is refused with the reason.
      if (!(error instanceof Refusal)) throw error;
    }
  }
}
