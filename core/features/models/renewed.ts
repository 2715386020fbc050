import { estimateMissingIfPossible } from '../../estimation/equation/in-model';
import type { Edited } from '../../model/edit';
import { withHistoryRenewed } from '../../model/history';

/** After a change of data or equations: coefficients without values are estimated, and implied history is worked out. */
export function renewed({ document, warnings }: Edited): Edited {
  const estimated = estimateMissingIfPossible(document);
  return { document: withHistoryRenewed(estimated.document), warnings: [...warnings, ...estimated.warnings] };
}
