/** Roboto sets Latin, Greek and Cyrillic. Other scripts borrow a font from the computer, where it has a known one. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { create, type Font } from 'fontkit';

export interface Face {
  /** The family name given to pdfmake. */
  name: string;
  font: Font;
  regular: string;
  bold: string;
  /** Set where the file is a collection of fonts. */
  member?: string;
}

const inFolder = (folder: string, ...files: string[]) => files.map((file) => join(folder, file));

const SYSTEM_FONTS: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: inFolder(
    join(process.env.WINDIR ?? 'C:\\Windows', 'Fonts'),
    ...['segoeui.ttf', 'msyh.ttc', 'YuGothR.ttc', 'malgun.ttf', 'LeelawUI.ttf', 'Nirmala.ttf', 'seguisym.ttf'],
  ),
  darwin: inFolder(
    '/System/Library/Fonts',
    'Supplemental/Arial Unicode.ttf',
    'Hiragino Sans GB.ttc',
    'AppleSDGothicNeo.ttc',
  ),
  linux: inFolder(
    '/usr/share/fonts',
    'truetype/dejavu/DejaVuSans.ttf',
    ...['opentype/noto', 'noto-cjk', 'google-noto-cjk'].map((folder) => `${folder}/NotoSansCJK-Regular.ttc`),
    'truetype/droid/DroidSansFallbackFull.ttf',
  ),
};

function faceOf(name: string, regular: string, bold = regular): Face {
  const file = create(readFileSync(regular));
  if (!('fonts' in file)) return { name, font: file, regular, bold };
  return { name, font: file.fonts[0], regular, bold, member: file.fonts[0].postscriptName ?? undefined };
}

const robotoFile = (weight: string) =>
  createRequire(import.meta.url).resolve(`pdfmake/fonts/Roboto/Roboto-${weight}.ttf`);

export const ROBOTO = faceOf('Roboto', robotoFile('Regular'), robotoFile('Medium'));

/** Each is opened when first asked for. One that is absent or unreadable is null. */
const opened = new Map<string, Face | null>();

function systemFace(path: string): Face | null {
  if (!opened.has(path)) {
    try {
      opened.set(path, faceOf(path, path));
    } catch {
      opened.set(path, null);
    }
  }
  return opened.get(path) ?? null;
}

/** The first font that has this character. */
export function faceFor(codePoint: number): Face | null {
  if (ROBOTO.font.hasGlyphForCodePoint(codePoint)) return ROBOTO;
  const path = SYSTEM_FONTS[process.platform]?.find((file) => systemFace(file)?.font.hasGlyphForCodePoint(codePoint));
  return path ? systemFace(path) : null;
}
