import { pendingKind } from '../../job/pending';

export const dynamicPanel = pendingKind('dynamic-panel');
