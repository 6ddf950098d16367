import { formatNumber, formatPercent, type Headline } from '../../app/api/figures.ts';

interface HeadlineRow {
  key: keyof Headline;
  label: string;
  meaning: string;
  per?: string;
  write: (value: number | null, extraDigits?: number) => string;
}

const inPercent = { per: 'a year', write: (value: number | null, extra = 0) => formatPercent(value, 1 + extra) };
const plain = { write: (value: number | null, extra = 0) => formatNumber(value, 2 + extra) };

/** The four moments as every screen lists them. */
export const HEADLINE_ROWS: HeadlineRow[] = [
  { key: 'expectedReturn', label: 'Expected return', meaning: 'The average return, a year.', ...inPercent },
  { key: 'volatility', label: 'Volatility', meaning: 'The usual size of swings, a year.', ...inPercent },
  {
    key: 'skewness',
    label: 'Skewness',
    meaning: 'Higher is better: large gains outweigh large losses.',
    ...plain,
  },
  {
    key: 'excessKurtosis',
    label: 'Excess kurtosis',
    meaning: 'Lower is better: extreme moves are rarer. A normal curve has 0.',
    ...plain,
  },
];
