import type { ItemId } from '../../project/item';
import type { Session } from '../../engine/session';

/** An example is made afresh for each user, from its files in `resources/examples/<id>/`. */
export interface Example {
  id: string;
  title: string;
  /** One sentence, which says whether the data are invented. */
  summary: string;
  /** Fills the open project, and returns the item to show first. */
  build(session: Session, file: (name: string) => Promise<{ name: string; bytes: Uint8Array }>): Promise<ItemId>;
}
