import { z } from 'zod';
import { Refusal } from '../common/refusal';
import { defineKind } from './kind';

export function notBuilt(what: string): never {
  throw new Refusal(`${what} is not in this version yet.`);
}

/** Holds a kind's place in the list until it is built. */
export const pendingKind = <Name extends string>(name: Name) =>
  defineKind({
    schema: z.looseObject({ kind: z.literal(name) }),
    load: async () => notBuilt(`The kind "${name}"`),
    run: () => ({ warnings: [] }),
    present: () => [],
  });
