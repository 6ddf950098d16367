import { formatQuantity } from '../../app/api/figures.ts';

/** A fraction on an axis, with only the decimals that the tick has: `5%`, `2.5%`. */
export const percentTick = (value: number | string): string => `${formatQuantity(100 * Number(value))}%`;

export const axisTitle = (text: string) => ({ display: true, text });

export const shorten = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1).trimEnd()}…` : text;

/** Labels only the powers of ten on a logarithmic axis. */
export const powersOfTen =
  (write: (value: number) => string) =>
  (value: number | string): string | null => {
    const power = Math.log10(Number(value));
    return Math.abs(power - Math.round(power)) < 1e-9 ? write(Number(value)) : null;
  };
