import type { DesktopBridge } from '../../electron/bridge';
import { browserHost } from './browser';
import { desktopHost } from './desktop';
import type { Host } from './host';

const { desktop } = window as { desktop?: DesktopBridge };

export const host: Host = desktop ? desktopHost(desktop) : browserHost;
