<!-- @component A histogram of returns against a normal curve. The first series is the proposal, the second today's. -->
<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { type Distribution, formatPercent } from '../../app/api/figures.ts';
  import { percentTick, powersOfTen } from './axes.ts';
  import Chart from './Chart.svelte';
  import { DASHES, type Palette, translucent } from './palette.ts';

  interface Props {
    distribution: Distribution;
    /** Uses a logarithmic scale, on which the rare large moves can be seen. */
    tails?: boolean;
    height?: number;
  }

  let { distribution, tails = false, height }: Props = $props();

  function config(palette: Palette): ChartConfiguration<'bar' | 'line'> {
    const { centres, binWidth, series } = distribution;
    const [proposed, current] = series;
    const points = (shares: number[]) => shares.map((y, bin) => ({ x: centres[bin], y }));
    const rarest = Math.min(...series.flatMap(({ observed }) => observed.filter((share) => share > 0)));
    const edge = (centre: number, side: number) => percentTick(centre + (side * binWidth) / 2);
    return {
      type: 'bar',
      data: {
        datasets: [
          {
            type: 'line',
            label: 'Normal curve',
            data: points(proposed.normal),
            borderColor: palette.text,
            backgroundColor: palette.muted,
            borderWidth: 1.5,
            borderDash: DASHES[1],
            cubicInterpolationMode: 'monotone',
          },
          ...(current
            ? [
                {
                  type: 'line',
                  label: 'Current',
                  data: points(current.observed),
                  borderColor: palette.current,
                  backgroundColor: palette.current,
                  borderWidth: 1.5,
                  stepped: 'middle',
                } as const,
              ]
            : []),
          {
            label: 'Proposed',
            data: points(proposed.observed),
            backgroundColor: translucent(palette.proposed, 0.75),
            categoryPercentage: 1,
            barPercentage: 0.88,
            borderRadius: 1,
          },
        ],
      },
      options: {
        interaction: { mode: 'index', intersect: false },
        scales: {
          x: {
            type: 'linear',
            offset: false,
            grid: { display: false },
            ticks: { callback: percentTick, maxTicksLimit: 9 },
          },
          y: tails
            ? { type: 'logarithmic', min: rarest / 3, ticks: { callback: powersOfTen(percentTick) } }
            : { type: 'linear', ticks: { callback: percentTick, maxTicksLimit: 6 } },
        },
        plugins: {
          legend: { display: false },
          tooltip: {
            callbacks: {
              title: ([{ dataIndex }]) =>
                `Returns from ${edge(centres[dataIndex], -1)} to ${edge(centres[dataIndex], 1)}`,
              label: ({ dataset, parsed }) => `${dataset.label}: ${formatPercent(parsed.y, 2)} of the time`,
            },
          },
        },
      },
    };
  }
</script>

<Chart
  label="Histogram of the portfolio’s past returns, against a normal curve of the same mean and volatility"
  {height}
  {config}
/>
