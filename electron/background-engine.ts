import path from 'node:path';
import { createBirpc } from 'birpc';
import { app, dialog, MessageChannelMain, session, utilityProcess, type WebContents } from 'electron';
import type { Reply } from '../core/common/reply';
import type { Preferences } from '../core/engine/preferences';

export interface EngineControl {
  reopenLast(): void;
  openFile(file: string, create: boolean): Promise<Reply<void>>;
  saveCopy(file: string): Promise<Reply<void>>;
  stop(): Promise<void>;
}

/** What the menus and dialogs need to know. */
export interface DesktopState {
  file?: string;
  recent: string[];
  projects: string;
  theme: Preferences['theme'];
}

export interface EngineEvents {
  changed(state: DesktopState): void;
  proxyFor(address: string): Promise<string | undefined>;
}

const restartsPerMinute = 5;

/** Chromium knows the system's settings and scripts. It answers as in "PROXY host:8080; DIRECT". */
async function proxyFor(address: string): Promise<string | undefined> {
  const first = /^(PROXY|HTTPS) ([^;\s]+)/.exec(await session.defaultSession.resolveProxy(address).catch(() => ''));
  return first ? `${first[1] === 'HTTPS' ? 'https' : 'http'}://${first[2]}` : undefined;
}

/** The engine in a process of its own. If that dies it is started again, on the project that was open. */
export class BackgroundEngine {
  state: DesktopState = { recent: [], projects: app.getPath('documents'), theme: 'system' };
  private running = this.launch();
  private page?: WebContents;
  private deaths: number[] = [];
  private stopping = false;

  constructor(private readonly onChange: (state: DesktopState) => void) {}

  get control() {
    return this.running.control;
  }

  connect(page: WebContents): void {
    this.page = page;
    const { port1, port2 } = new MessageChannelMain();
    this.running.child.postMessage('window', [port1]);
    page.postMessage('engine-port', null, [port2]);
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.race([this.control.stop().catch(() => {}), new Promise((resolve) => setTimeout(resolve, 3000))]);
    this.running.child.kill();
  }

  private launch() {
    const script = path.join(__dirname, 'engine-process.cjs');
    const child = utilityProcess.fork(script, [app.getPath('documents')], { serviceName: 'Ceteris engine' });
    const control = createBirpc<EngineControl, EngineEvents>(
      { changed: (state) => this.onChange((this.state = state)), proxyFor },
      { post: (data) => child.postMessage(data), on: (receive) => child.on('message', receive), timeout: -1 },
    );
    child.on('exit', () => {
      control.$close(new Error('The engine stopped.'));
      if (!this.stopping) void this.restart();
    });
    return { child, control };
  }

  private async restart(): Promise<void> {
    this.deaths = [...this.deaths.filter((at) => Date.now() - at < 60_000), Date.now()];
    if (this.deaths.length > restartsPerMinute) {
      dialog.showErrorBox('Ceteris must close', 'Its engine keeps stopping. Your project is safe on disk.');
      return app.exit(1);
    }
    const { file } = this.state;
    this.running = this.launch();
    // A second death in a row may be the project's doing, so the user then gets the first screen.
    if (file && this.deaths.length <= 2) await this.control.openFile(file, false).catch(() => {});
    if (this.page && !this.page.isDestroyed()) this.connect(this.page);
  }
}
