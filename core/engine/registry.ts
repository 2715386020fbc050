import type { Features, Handler, ItemType } from './feature';

const byName = <Named extends { name: string }>(list: Named[]) => new Map(list.map((entry) => [entry.name, entry]));

/** All that the features offer, by name. */
export function registryOf(features: Features) {
  const all = Object.values(features);
  const types = byName<ItemType>(all.flatMap((feature) => feature.types ?? []));
  for (const { type, extend } of all.flatMap((feature) => feature.extensions ?? [])) {
    const base = types.get(type);
    if (base) types.set(type, { ...base, ...extend(base as never) });
  }
  const handlers = Object.entries(features).flatMap(([name, feature]) =>
    Object.entries(feature.handlers).map(([method, handler]) => [`${name}.${method}`, handler] as const),
  );
  return {
    types,
    handlers: new Map<string, Handler>(handlers),
    hooks: all.flatMap((feature) => feature.hooks ?? []),
    chores: byName(all.flatMap((feature) => feature.chores ?? [])),
    tasks: byName(all.flatMap((feature) => feature.tasks ?? [])),
  };
}
