import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { create, type Font } from 'fontkit';

const { WINDIR = 'C:\\Windows', LOCALAPPDATA = '' } = process.env;

const folders =
  process.platform === 'win32'
    ? [path.join(WINDIR, 'Fonts'), path.join(LOCALAPPDATA, 'Microsoft', 'Windows', 'Fonts')]
    : ['/System/Library/Fonts', '/Library/Fonts', '/usr/share/fonts', '/usr/local/share/fonts'].concat(
        ['Library/Fonts', '.fonts', '.local/share/fonts'].map((folder) => path.join(homedir(), folder)),
      );

function orNothing<Value>(read: () => Value[]): Value[] {
  try {
    return read();
  } catch {
    return [];
  }
}

export const parsedFont = (file: Buffer): Font => create(file) as Font;

/** The files of a family that is installed, by their styles in lower case, such as "bold italic". */
export function installedFaces(family: string): Map<string, Buffer> {
  // Reading every font would take seconds, and a file is nearly always named after its family.
  const start = family.slice(0, 3).toLowerCase();
  const faces = folders
    .flatMap((folder) =>
      orNothing(() =>
        readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => path.join(folder, file)),
      ),
    )
    .filter((file) => /\.[ot]tf$/i.test(file) && path.basename(file).toLowerCase().startsWith(start))
    .flatMap((file) =>
      orNothing((): [string, Buffer][] => {
        const bytes = readFileSync(file);
        const { familyName, subfamilyName } = parsedFont(bytes);
        const style = String(subfamilyName)
          .toLowerCase()
          .replace('oblique', 'italic')
          .replace(/^(book|roman|normal)$/, 'regular');
        return String(familyName).toLowerCase() === family.toLowerCase() ? [[style, bytes]] : [];
      }),
    );
  return new Map(faces);
}
