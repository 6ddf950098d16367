import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
} from 'chart.js';
import type { Palette } from './palette.ts';

Chart.register(BarController, LineController, ScatterController, BarElement, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Filler, Legend, Tooltip);

/** Gives every chart the window's look, so that a chart's own configuration holds only its data and axes. */
export function applyChartTheme(palette: Palette): void {
  Chart.defaults.set({
    animation: false,
    maintainAspectRatio: false,
    locale: 'en-US',
    color: palette.muted,
    borderColor: palette.grid,
    font: { family: getComputedStyle(document.body).fontFamily, size: 11 },
    elements: {
      line: { borderWidth: 2 },
      point: { radius: 0, hoverRadius: 4, hitRadius: 8 },
      bar: { borderRadius: 2 },
    },
    scale: {
      border: { display: false },
      grid: { color: palette.grid, drawTicks: false },
      ticks: { padding: 8, maxRotation: 0 },
    },
    plugins: {
      legend: { align: 'end', labels: { boxWidth: 14, boxHeight: 6, padding: 12 } },
      tooltip: {
        backgroundColor: palette.text,
        titleColor: palette.surface,
        bodyColor: palette.surface,
        padding: 8,
        boxPadding: 4,
      },
    },
  });
}

export { Chart };
