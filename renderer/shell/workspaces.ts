import type { Workspace } from './workspace';

export const groups = ['Data', 'Estimates', 'Models', 'Scenarios', 'Comparisons', 'Reports', 'Results'] as const;

/** Filled in by the entry, so that a workspace may import the shell without making a circle. */
export const workspaces: Workspace[] = [];

export const workspaceOf = (type: string): Workspace | undefined => workspaces.find((found) => found.type === type);

export const creatorsIn = (group: Workspace['group']) =>
  workspaces.filter((workspace) => workspace.group === group).flatMap((workspace) => workspace.creators?.() ?? []);

export const pageOf = (group: string | undefined) => workspaces.find((one) => one.group === group && one.page)?.page;
