import { pendingKind } from '../job/pending';

export const table = pendingKind('table');
