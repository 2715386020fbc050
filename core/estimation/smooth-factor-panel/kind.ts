import { pendingKind } from '../../job/pending';

export const smoothFactorPanel = pendingKind('smooth-factor-panel');
