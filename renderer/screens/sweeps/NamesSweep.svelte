<script lang="ts" module>
  import { Sweep } from './sweep.svelte.ts';

  const sweep = new Sweep('maxNames');
  let chosenRange = $state.raw<{ first: number; last: number }>();
</script>

<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { untrack } from 'svelte';
  import { formatCount, formatPercent, lambdasOf, type Result, returnsPerYear } from '../../../app/api/figures.ts';
  import { axisTitle } from '../../charts/axes.ts';
  import Chart from '../../charts/Chart.svelte';
  import { DASHES, type Palette } from '../../charts/palette.ts';
  import { BASIS_POINTS, formatObjective } from '../../results/objective.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { pickablePoints, picking } from './picking.ts';
  import RangeControls from './RangeControls.svelte';
  import { wholeSteps } from './spacing.ts';
  import SweepCard from './SweepCard.svelte';

  const MOST_POINTS = 26;

  /** From the fewest names that can be fully invested to well past the present limit, as it was on arrival. */
  const present = untrack(() => workspace.parameters.maxNames);
  const range = $derived.by(() => {
    const { maxWeight, cashWeight } = workspace.parameters;
    const most = workspace.universe.symbols.length;
    const first = Math.max(1, Math.min(present, most, Math.ceil((1 - cashWeight) / maxWeight - 1e-9)));
    return chosenRange ?? { first, last: Math.min(most, Math.max(20, 10 * Math.ceil((1.5 * present) / 10))) };
  });
  sweep.follow(() => wholeSteps(range.first, range.last, MOST_POINTS));

  /** Over the weight of the mean, the objective is a risk-adjusted return per period, so its fall can be read as a return a year. */
  function gainPerName(result: Result, index: number): string {
    const [before, here] = [sweep.points[index - 1], sweep.points[index]];
    const [ofMean] = lambdasOf(workspace.parameters);
    if (!before?.result || ofMean === 0) return '';
    const gain = (before.result.objective - result.objective) / (here.value - before.value) / ofMean;
    return `${formatPercent(gain * returnsPerYear(result.sample), 2)} a year`;
  }

  function config(palette: Palette): ChartConfiguration<'line'> {
    const { solved } = sweep;
    const curve = (of: (result: Result) => number | null) =>
      solved.map(({ value, result }) => ({ x: value, y: BASIS_POINTS * (of(result) ?? NaN) }));
    const adopted = solved.map(({ value }) => sweep.isAdopted(value));
    const unproved = solved.some(({ result }) => result.status !== 'optimal' && result.bound !== null);
    return {
      type: 'line',
      data: {
        datasets: [
          {
            label: 'Best portfolio found',
            data: curve(({ objective }) => objective),
            ...pickablePoints(palette, adopted),
          },
          ...(unproved
            ? [
                {
                  label: 'Lowest objective possible',
                  data: curve(({ bound }) => bound),
                  borderColor: palette.muted,
                  borderDash: DASHES[1],
                  borderWidth: 1.5,
                  pointHitRadius: 0,
                },
              ]
            : []),
        ],
      },
      options: {
        ...picking(({ index }) => sweep.adopt(solved[index].value)),
        scales: {
          x: {
            type: 'linear',
            min: sweep.points[0]?.value,
            max: sweep.points.at(-1)?.value,
            ticks: { precision: 0, maxTicksLimit: MOST_POINTS },
            grid: { display: false },
            title: axisTitle('Most names'),
          },
          y: { grace: '8%', title: axisTitle('Objective, bp (lower is better)') },
        },
        plugins: {
          legend: { display: unproved },
          tooltip: {
            displayColors: false,
            callbacks: {
              title: ([{ dataIndex }]) => `At most ${formatCount(solved[dataIndex].value, 'name')}`,
              label: ({ dataIndex }) => `Objective ${formatObjective(solved[dataIndex].result.objective)}`,
            },
          },
        },
      },
    };
  }
</script>

<SweepCard
  {sweep}
  title="What each extra name is worth"
  subtitle="The objective scores all four moments as one risk-adjusted return. Where the curve flattens, more names add little."
  columns={[
    { label: 'Objective', write: ({ objective }) => formatObjective(objective) },
    { label: 'Gain per name', write: gainPerName },
  ]}
>
  {#snippet controls()}<RangeControls
      {...range}
      integer
      min={1}
      max={10_000}
      onchange={(next) => (chosenRange = next)}
    />{/snippet}
  <Chart label="The objective against the limit on names. The table below gives each point." height={290} {config} />
</SweepCard>
