import { pendingKind } from '../job/pending';

export const simulation = pendingKind('simulation');
