import { basename, dirname, extname, join } from 'node:path';
import { app, type BrowserWindow, dialog } from 'electron';
import { z } from 'zod';
import { route } from '../../app/api/route.ts';
import { bytes } from '../../app/api/schemas.ts';
import { SAVE_FILE } from '../../app/api/transport.ts';
import { MOST_BACKUP_BYTES } from '../../app/store/backup.ts';
import { saveFile } from '../cli/output-files.ts';

/** Windows can have no such folder, as after OneDrive is unlinked. The dialog then chooses where to open. */
function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    return '';
  }
}

/** The page suggests a name. Only the user, in the system's dialog, gives a path. */
export function saveFileRoutes(window: () => BrowserWindow) {
  let lastFolder: string | undefined;

  async function save(file: { name: string; bytes: Uint8Array }): Promise<boolean> {
    const ending = extname(file.name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window(), {
      defaultPath: join(lastFolder ?? documentsFolder(), basename(file.name)),
      filters: ending ? [{ name: `${ending.toUpperCase()} file`, extensions: [ending] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return false;
    await saveFile(filePath, file.bytes);
    lastFolder = dirname(filePath);
    return true;
  }

  const file = z.strictObject({ name: z.string().min(1).max(1000), bytes });
  return { [SAVE_FILE]: route(file, save, { fileBytes: MOST_BACKUP_BYTES }) };
}
