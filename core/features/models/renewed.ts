import type { Table } from '../../data/table';
import { estimateMissingIfPossible } from '../../estimation/equation/in-model';
import { withModelData } from '../../formats/model-text';
import type { ModelDocument } from '../../model/document';
import type { Edited } from '../../model/edit';
import { withHistoryRenewed } from '../../model/history';
import { solvableWindow } from '../../model/solvable-window';

/** After a change of data or equations: coefficients without values are estimated, and implied history is worked out. */
export function renewed({ document, warnings }: Edited): Edited {
  const estimated = estimateMissingIfPossible(document);
  return { document: withHistoryRenewed(estimated.document), warnings: [...warnings, ...estimated.warnings] };
}

/** Another program's text says nothing of the periods to solve, and its series often start in different years. */
export function withData(given: ModelDocument, table: Table): ModelDocument {
  const document = withModelData(given, table);
  return document.imported && !document.window ? { ...document, window: solvableWindow(document) } : document;
}
