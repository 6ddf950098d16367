import type { ActiveElement, ChartEvent } from 'chart.js';
import type { Palette } from '../../charts/palette.ts';

/** Chart options that make a point clickable. Each chart's table has a button for the same, for the keyboard. */
export function picking(
  pick: (element: ActiveElement) => void,
  canPick: (element: ActiveElement) => boolean = () => true,
) {
  return {
    interaction: { mode: 'nearest', intersect: true } as const,
    onHover({ native }: ChartEvent, [element]: ActiveElement[]) {
      if (native?.target instanceof HTMLElement)
        native.target.style.cursor = element && canPick(element) ? 'pointer' : '';
    },
    onClick(_: ChartEvent, [element]: ActiveElement[]) {
      if (element && canPick(element)) pick(element);
    },
  };
}

/** A line of hollow points, with the one in use larger and filled. */
export const pickablePoints = (palette: Palette, adopted: boolean[]) => ({
  borderColor: palette.proposed,
  pointBackgroundColor: adopted.map((inUse) => (inUse ? palette.proposed : palette.surface)),
  pointRadius: adopted.map((inUse) => (inUse ? 7 : 4)),
  pointHoverRadius: 7,
  pointBorderWidth: 2,
  pointHoverBorderWidth: 2,
  clip: false as const,
});
