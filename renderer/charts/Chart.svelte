<!-- @component A Chart.js chart that follows the theme, and redraws when anything that `config` reads changes. -->
<script lang="ts" generics="Type extends ChartType">
  import type { ChartConfiguration, ChartType } from 'chart.js';
  import { theme } from '../state/theme.svelte.ts';
  import { readPalette, type Palette } from './palette.ts';
  import { applyChartTheme, Chart } from './setup.ts';

  interface Props {
    /** What the chart shows, for those who cannot see it. Give its figures in a table nearby. */
    label: string;
    height?: number;
    /** Must hand over plain arrays, not `$state` proxies: Chart.js attaches listeners to them. */
    config: (palette: Palette) => ChartConfiguration<Type>;
  }

  let { label, height = 260, config }: Props = $props();

  function draw(canvas: HTMLCanvasElement) {
    // Chart.js copies its defaults into a chart when it is made, so a new theme needs a new chart.
    void theme.shown;
    const palette = readPalette();
    applyChartTheme(palette);
    let chart: Chart<Type> | undefined;

    $effect(() => {
      const next = config(palette);
      // Drawing waits for the frame, so a burst of changes costs one redraw.
      const frame = requestAnimationFrame(() => {
        if (!chart) return void (chart = new Chart(canvas, next));
        chart.data = next.data;
        if (next.options) chart.options = next.options;
        chart.update();
      });
      return () => cancelAnimationFrame(frame);
    });
    return () => chart?.destroy();
  }
</script>

<div role="img" aria-label={label} style:height="{height}px"><canvas {@attach draw}></canvas></div>

<style>
  div {
    position: relative;
    min-width: 0;
  }
  canvas {
    position: absolute;
  }
</style>
