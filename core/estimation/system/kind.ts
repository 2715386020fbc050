import { pendingKind } from '../../job/pending';

export const system = pendingKind('system');
