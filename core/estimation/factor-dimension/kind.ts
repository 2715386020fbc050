import { pendingKind } from '../../job/pending';

export const factorDimension = pendingKind('factor-dimension');
