<script lang="ts" module>
  import { Sweep } from './sweep.svelte.ts';

  const sweep = new Sweep('riskAversion');
  let range = $state.raw({ first: 1, last: 100 });
</script>

<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { cashFlowInWords, type Figures, formatPercent, headlineOf } from '../../../app/api/figures.ts';
  import { axisTitle, percentTick } from '../../charts/axes.ts';
  import Chart from '../../charts/Chart.svelte';
  import type { Palette } from '../../charts/palette.ts';
  import { countNames } from '../../results/allocation.ts';
  import { workspace } from '../../state/workspace.svelte.ts';
  import { pickablePoints, picking } from './picking.ts';
  import RangeControls from './RangeControls.svelte';
  import { roundSteps } from './spacing.ts';
  import SweepCard from './SweepCard.svelte';

  sweep.follow(() => roundSteps(range.first, range.last));

  const first = $derived(sweep.solved.at(0)?.result);

  function place({ moments }: Figures) {
    const headline = first && headlineOf(moments, first.sample);
    return { x: headline?.volatility ?? NaN, y: headline?.expectedReturn ?? NaN };
  }

  const cashFlow = $derived(cashFlowInWords(workspace.parameters.cashFlow, workspace.universe.currency));
  const today = $derived(first?.current && place(first.current));

  function config(palette: Palette): ChartConfiguration<'line'> {
    const { solved } = sweep;
    const adopted = solved.map(({ value }) => sweep.isAdopted(value));
    const current = { label: 'Current portfolio', borderColor: palette.current, backgroundColor: palette.current };
    return {
      type: 'line',
      data: {
        datasets: [
          {
            label: 'Best at each risk aversion',
            data: solved.map(({ result }) => place(result)),
            ...pickablePoints(palette, adopted),
          },
          ...(today ? [{ ...current, data: [today], pointStyle: 'rectRot', pointRadius: 8, pointHoverRadius: 9 }] : []),
        ],
      },
      options: {
        ...picking(
          ({ index }) => sweep.adopt(solved[index].value),
          ({ datasetIndex }) => datasetIndex === 0,
        ),
        scales: {
          x: { type: 'linear', grace: '5%', ticks: { callback: percentTick }, title: axisTitle('Volatility, a year') },
          y: { grace: '8%', ticks: { callback: percentTick }, title: axisTitle('Expected return, a year') },
        },
        plugins: {
          legend: { labels: { usePointStyle: true, boxHeight: 8 } },
          tooltip: {
            displayColors: false,
            callbacks: {
              title: ([item]) => (item.datasetIndex ? current.label : `Risk aversion ${solved[item.dataIndex].value}`),
              label: ({ parsed }) => `Return ${formatPercent(parsed.y)}, volatility ${formatPercent(parsed.x)}`,
            },
          },
        },
      },
    };
  }
</script>

<SweepCard
  {sweep}
  title="Return against volatility"
  subtitle="The best portfolio within your limits, from cautious on the left to bold on the right.{today
    ? ` The current one has a return of ${formatPercent(today.y)} at a volatility of ${formatPercent(today.x)}. ${cashFlow ?? ''}`
    : ''}"
  columns={[{ label: 'Names', write: ({ weights }) => String(countNames(weights)) }]}
>
  {#snippet controls()}<RangeControls
      {...range}
      min={0.01}
      max={10_000}
      onchange={(next) => (range = next)}
    />{/snippet}
  <Chart
    label="Expected return against volatility for each risk aversion. The table below gives each point."
    height={290}
    {config}
  />
</SweepCard>
