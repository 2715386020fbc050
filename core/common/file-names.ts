/** With a blank for each run of the characters that some system forbids in a file's name. */
export const safeInFileName = (text: string): string => text.replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ').trim();

/** Without its last ending. */
export const stemOf = (fileName: string): string => fileName.replace(/\.[^.]*$/, '');
