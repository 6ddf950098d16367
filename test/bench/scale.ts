/** Up to 5,000 invented names over 2,500 returns, long only with k = 50, on one thread. */
import { formatTable } from '../../main/cli/table.ts';
import { syntheticMarket } from './support/markets.ts';
import { milliseconds, percent, withWorker } from './support/timing.ts';

export async function run() {
  const rows = [];
  await withWorker(1, async ({ optimize }) => {
    for (const assets of [500, 1600, 5000]) {
      const inputs = syntheticMarket(assets, 2500);
      for (const estimator of ['sample', 'shrunk']) {
        // The default risk aversion holds fewer than 50 names unasked; at 100 the limit binds hard.
        for (const riskAversion of [10, 100]) {
          const { weights, gap, trace, seconds } = await optimize(inputs, { maxNames: 50, estimator, riskAversion });
          const peak = process.resourceUsage().maxRSS / 1024;
          rows.push(
            [
              estimator,
              assets,
              riskAversion,
              Object.keys(weights).length,
              milliseconds(trace[0].seconds),
              milliseconds(seconds.solve),
              percent(gap),
              peak.toFixed(0),
            ].map(String),
          );
        }
      }
    }
  });
  const heading = [
    'Estimator',
    'Assets',
    'Risk aversion',
    'Names',
    'Portfolio and bound (ms)',
    'End (ms)',
    'Gap',
    'Peak so far (MB)',
  ];
  console.log(formatTable(heading, rows));
}
