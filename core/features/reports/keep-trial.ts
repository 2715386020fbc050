import type { ItemId } from '../../project/item';
import { keepItem } from '../../engine/refresh';
import type { Session } from '../../engine/session';

/** A report shows what is kept, so a trial that the user wants in one is kept first. Says whether it was one. */
export async function keepTrial(id: ItemId, session: Session): Promise<boolean> {
  const { state } = session.project.item(id);
  const isTrial = state === 'draft' || state === 'edited';
  if (isTrial) await keepItem(id, session);
  return isTrial;
}
