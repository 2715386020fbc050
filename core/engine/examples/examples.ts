import type { Example } from './example';
import { zedland } from './zedland';

export const examples: Example[] = [zedland];
