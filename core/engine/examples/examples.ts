import type { Example } from './example';
import { usEconomy } from './us-economy';
import { zedland } from './zedland';

export const examples: Example[] = [zedland, usEconomy];
