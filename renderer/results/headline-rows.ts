import { formatNumber, formatPercent, type Headline, signed } from '../../app/api/figures.ts';

interface HeadlineRow {
  key: keyof Headline;
  label: string;
  meaning: string;
  per?: string;
  write: (value: number | null | undefined) => string;
  /** A difference between two values. */
  writeChange: (change: number) => string;
}

const inPercent = {
  per: 'a year',
  write: (value?: number | null) => formatPercent(value),
  writeChange: (change: number) => `${signed(formatNumber(100 * change, 1))} pts`,
};
const plain = {
  write: (value?: number | null) => formatNumber(value),
  writeChange: (change: number) => signed(formatNumber(change)),
};

/** The four moments as every screen lists them. */
export const HEADLINE_ROWS: HeadlineRow[] = [
  { key: 'expectedReturn', label: 'Expected return', meaning: 'The average return, a year.', ...inPercent },
  { key: 'volatility', label: 'Volatility', meaning: 'The usual size of swings, a year.', ...inPercent },
  {
    key: 'skewness',
    label: 'Skewness',
    meaning: 'Above 0, large gains outweigh large losses. Higher is better.',
    ...plain,
  },
  {
    key: 'excessKurtosis',
    label: 'Excess kurtosis',
    meaning: 'Above 0, extreme moves are more common than under a normal curve. Lower is better.',
    ...plain,
  },
];
