import { request, saveFile } from '../../api/client.ts';
import { attempt, confirmAction, notify } from '../../state/messages.svelte.ts';

export const backUp = () =>
  attempt(async () => {
    const { name, bytes } = await request('library.backUp');
    if (await saveFile(name, bytes)) notify(`Backed up as “${name}”.`);
  });

/** Gives the path of a copy of the library that was replaced, or undefined if nothing was. */
export async function restore(file: File): Promise<string | undefined> {
  const sure = await confirmAction({
    title: 'Replace the library?',
    text: `Every portfolio, price history, parameter set and run will be replaced by those in “${file.name}”. A copy of the present library is kept beside it.`,
    action: 'Restore',
    danger: true,
  });
  if (!sure) return undefined;
  return attempt(
    async () => (await request('library.restore', { bytes: new Uint8Array(await file.arrayBuffer()) })).previous,
  );
}
