import type { Block } from '../../blocks/blocks';
import type { Display } from '../../scenario/display';
import type { Session } from '../../engine/session';
import { castOf, type CastRequest } from './cast';
import { likelyChore } from './likely';
import { showChore } from './show';

/** A comparison's charts, table and assumptions, and its answer to "how likely" if it asks. */
export async function comparisonBlocks(
  { display, ...request }: CastRequest & { display: Display },
  session: Session,
): Promise<Block[]> {
  const cast = castOf(session.project, request);
  const parts = ['charts' as const, 'table' as const, ...(cast.scenarios.length > 0 ? ['assumptions' as const] : [])];
  const { blocks } = await session.work(showChore, { cast, display, parts }, 'Comparing');
  if (display.likely.value === undefined) return blocks;
  return [...blocks, ...(await session.work(likelyChore, { cast, display }, 'Drawing shocks')).blocks];
}
