import { breaksExample } from './breaks';
import { centralBank } from './central-bank';
import type { Example } from './example';
import { panelsExample } from './panels';
import { usEconomy } from './us-economy';
import { zedland } from './zedland';

export const examples: Example[] = [zedland, centralBank, usEconomy, breaksExample, panelsExample];
