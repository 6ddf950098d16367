import type { Layout } from '../statement.ts';
import { readTables } from '../tables.ts';

export const ishares: Layout = {
  name: 'iShares fund holdings',
  recognises: (top) => top.some((row) => /^\|fund holdings as of\||\|notional value\|.*\|market currency\|/.test(row)),
  read: (rows, sheet, options) =>
    readTables(rows, sheet, options, {
      // Values are already in the fund's currency; the rate is to each listing's own.
      columns: (found) => ({ ...found, rate: undefined }),
      entry: (entry) => (/^(?:fx|forwards?)$/i.test(entry.type ?? '') ? { ...entry, is: 'cash' } : entry),
    }),
};
