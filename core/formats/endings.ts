/** For dialogs and installers. A file is read by its content. */
export const modelEndings = ['.pcim', '.pcimz', '.frm', '.wf1', '.wf2', '.mdl'];

export const isModelFile = (fileName: string): boolean =>
  modelEndings.some((ending) => fileName.toLowerCase().endsWith(ending));
