import { pendingKind } from '../../job/pending';

export const panelBreaks = pendingKind('panel-breaks');
