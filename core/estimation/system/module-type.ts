/** OSEM's letters, which jobs and results keep. */
export const moduleType = { estimated: 'n', identity: 'd' } as const;

export type ModuleType = typeof moduleType;
