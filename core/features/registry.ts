import type { Kind } from '../job/kind';
import type { Chore, Feature, Handler, ItemType } from '../engine/feature';
import { features } from './features';
import { kinds } from './kinds';

const byName = <Named extends { name: string }>(list: Named[]): ReadonlyMap<string, Named> =>
  new Map(list.map((entry) => [entry.name, entry]));

export const allFeatures: [string, Feature][] = Object.entries(features);

export const handlers: ReadonlyMap<string, Handler> = new Map(
  allFeatures.flatMap(([name, feature]) =>
    Object.entries(feature.handlers).map(([method, handler]) => [`${name}.${method}`, handler] as const),
  ),
);

export const itemTypes = byName<ItemType>(allFeatures.flatMap(([, feature]) => feature.types ?? []));

export const chores = byName<Chore<never>>(allFeatures.flatMap(([, feature]) => feature.chores ?? []));

const taskOwners: (Kind | Feature)[] = [...Object.values(kinds), ...Object.values(features)];

export const tasks = byName(taskOwners.flatMap((owner) => owner.tasks ?? []));
