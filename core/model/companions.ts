import type { Model } from './model';

/** For an add factor, fix dummy, fix value or fitted value of another variable: its ending, such as "A". */
export function companionEnding(model: Model, name: string): string | undefined {
  const [, owner = '', ending] = /^(.+)_(A|X|D|J|JR|AERR|FITTED)$/.exec(name) ?? [];
  return model.equations.has(owner) && model.equations.has(name) === (ending === 'FITTED') ? ending : undefined;
}
