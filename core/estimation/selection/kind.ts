import { pendingKind } from '../../job/pending';

export const selection = pendingKind('selection');
