import { color } from 'chart.js/helpers';

/** The theme's colours, resolved for a canvas. */
export interface Palette {
  proposed: string;
  current: string;
  /** Six colours that colour-blind readers can tell apart. Vary `DASHES` with them. */
  series: string[];
  text: string;
  muted: string;
  grid: string;
  surface: string;
}

/** Line patterns to go with `series`, so that colour is never the only difference. */
export const DASHES = [[], [6, 3], [2, 3], [10, 3, 2, 3], [12, 4], [4, 6]];

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const token = (name: string) => style.getPropertyValue(`--${name}`).trim();
  return {
    proposed: token('proposed'),
    current: token('current'),
    series: DASHES.map((_, index) => token(`series-${index + 1}`)),
    text: token('text'),
    muted: token('text-muted'),
    grid: token('border'),
    surface: token('surface'),
  };
}

export const translucent = (colour: string, alpha: number): string => color(colour).alpha(alpha).rgbString() ?? colour;
