import { isDataFile } from '../../../app/api/import-shared.ts';

const byName = (a: File, b: File) => a.name.localeCompare(b.name);

/** Of a folder's files, those worth reading. A file picked by itself is read whatever its name. */
export const dataFilesOf = (files: File[]): File[] => files.filter(({ name }) => isDataFile(name)).sort(byName);

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) return [await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail))];
  if (entry.name.startsWith('.')) return [];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A folder is listed in batches, until an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (batch.length === 0) return dataFilesOf(files);
    files.push(...(await Promise.all(batch.map(filesIn))).flat());
  }
}

/** The files of a drop, with those inside any dropped folder. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesIn(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}
