/** Searches that take seconds, on one thread and on every core: `[--prices FILE]`, else an invented market. */
import { deepStrictEqual } from 'node:assert';
import { availableParallelism } from 'node:os';
import { seededRandom } from '../../app/random.ts';
import { formatTable } from '../../main/cli/table.ts';
import { draw, syntheticMarket } from './support/markets.ts';
import { optionsOf, withWorker } from './support/timing.ts';

const SEARCHES = [
  { assets: 100, set: { maxNames: 8, minWeight: -1, maxWeight: 1 } },
  { assets: 100, set: { maxNames: 10, minWeight: -0.3, maxWeight: 0.3, riskAversion: 25 } },
  { assets: 460, set: { maxNames: 8, maxWeight: 0.5, riskAversion: 80 } },
];

export async function run(args) {
  const options = optionsOf(args, 'prices');
  const timeAll = (threads) =>
    withWorker(threads, async ({ load, typical }) => {
      const inputs = options.prices ? await load(options) : syntheticMarket(460, 1000);
      const results = [];
      for (const [seed, { assets, set }] of SEARCHES.entries()) {
        const window = draw(inputs.prices, assets, 1000, seededRandom(seed));
        results.push(await typical(inputs, { ...window, ...set, estimator: 'sample', timeLimit: 120 }));
      }
      return results;
    });
  const [alone, together] = [await timeAll(1), await timeAll(availableParallelism())];
  const rows = SEARCHES.map(({ assets, set }, at) => {
    const [one, all] = [alone[at], together[at]];
    deepStrictEqual([all.status, all.weights, all.iterations], ['optimal', one.weights, one.iterations]);
    const figures = [one.seconds.solve, all.seconds.solve, one.seconds.solve / all.seconds.solve].map((x) =>
      x.toFixed(2),
    );
    return [
      `${set.maxNames} of ${assets}, ${set.minWeight ? 'long-short' : 'long only'}`,
      String(one.iterations),
      ...figures,
    ];
  });
  console.log(formatTable(['Search', 'Nodes', 'One thread (s)', 'Every core (s)', 'Speed-up'], rows));
}
