import { assembleGroups, assembleHistory, assembleHoldings } from '../../../app/import/assemble.ts';
import { inspect, type Inspection } from '../../../app/import/inspection.ts';
import type { Reading } from '../../../app/import/model.ts';
import type { Inputs } from '../../../app/portfolio/result.ts';
import { sharePrices, type Task } from '../../../app/portfolio/runner.ts';
import type { Answers } from '../../cli/input-answers.ts';
import { priceFilesIn, readPath } from '../../cli/input-files.ts';

interface LoadRequest {
  prices: string[];
  holdings?: string;
  groups?: string;
  answers: Answers;
}

/** These two take paths, and so are for the command line alone. */
interface FileTasks {
  'import.load': Task<LoadRequest, Inputs>;
  'import.inspect': Task<{ path: string; answers: Answers }, Inspection>;
}

async function load({ prices, holdings, groups, answers }: LoadRequest): Promise<Inputs> {
  const { paths, skipped } = await priceFilesIn(prices);
  const readings: Reading[] = [];
  for (const path of paths) readings.push(await readPath(path, answers, 'history'));
  if (holdings !== undefined) readings.push(await readPath(holdings, answers, 'holdings'));
  if (groups !== undefined) readings.push(await readPath(groups, answers, 'groups'));

  const history = assembleHistory(readings, answers.choices);
  const sample = history ? null : (await import('../../../app/portfolio/sample/sample.ts')).sampleInputs();
  const table = history?.table ?? (sample as Inputs).prices;
  const held = assembleHoldings(readings, answers.choices, table.symbols);
  const groupNotes = readings.flatMap((reading) => (reading.kind === 'groups' ? reading.warnings : []));
  return {
    prices: sharePrices(table),
    holdings: held?.holdings ?? sample?.holdings ?? null,
    groups: (groups === undefined ? sample?.groups : null) ?? assembleGroups(readings, answers.choices, table.symbols),
    warnings: [
      ...(sample?.warnings ?? []),
      ...skipped,
      ...(history?.notes ?? []),
      ...(held?.notes ?? []),
      ...groupNotes,
    ],
  };
}

export const tasks: FileTasks = {
  'import.load': load,
  'import.inspect': async ({ path, answers }) => inspect(await readPath(path, answers), answers.choices),
};
