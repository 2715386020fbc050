import { breaksExample } from './breaks';
import { centralBank } from './central-bank';
import type { Example } from './example';
import { forecastRound } from './forecast-round';
import { panelsExample } from './panels';
import { usEconomy } from './us-economy';
import { zedland } from './zedland';

export const examples: Example[] = [zedland, forecastRound, centralBank, usEconomy, breaksExample, panelsExample];
