// Run as a process: saves without pause, and prints the name of each save once it has returned.
import { writeSync } from 'node:fs';
import { openLibrary } from '../../../app/store/library.ts';

const [folder, round] = process.argv.slice(2);
const library = openLibrary(folder, '1.2.3');
const dates = Array.from({ length: 2000 }, (_, day) => new Date(day * 86_400_000).toISOString().slice(0, 10));
for (let save = 0; ; save++) {
  const name = `${round}-${save}`;
  library.transaction(() => {
    library.priceSets.add({ name, prices: { dates, symbols: [name], values: new Float64Array(2000).fill(save) } });
    library.parameterSets.save({ name, parameters: { seed: save } });
  });
  writeSync(1, `${name}\n`);
}
