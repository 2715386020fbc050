import { pendingKind } from '../../job/pending';

export const factorPanel = pendingKind('factor-panel');
