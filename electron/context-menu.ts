import type { ContextMenuParams, MenuItemConstructorOptions as Entry } from 'electron';

type Target = Pick<ContextMenuParams, 'isEditable' | 'selectionText' | 'editFlags'>;

/** What a right click on text offers. A browser has such a menu, and Electron has none of its own. */
export function textMenu({ isEditable, selectionText, editFlags }: Target): Entry[] {
  if (!isEditable) return selectionText ? [{ role: 'copy' }] : [];
  return [
    { role: 'cut', enabled: editFlags.canCut },
    { role: 'copy', enabled: editFlags.canCopy },
    { role: 'paste', enabled: editFlags.canPaste },
    { type: 'separator' },
    { role: 'selectAll', enabled: editFlags.canSelectAll },
  ];
}
