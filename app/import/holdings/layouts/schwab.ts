import type { Layout } from '../statement.ts';
import { readTables } from '../tables.ts';

/** Positions for one account, or for all, where label, header, cash and total repeat for each. */
export const schwab: Layout = {
  name: 'Schwab positions',
  currency: 'USD',
  recognises: (top) =>
    top.some((row) =>
      /^\|+positions for |\|mkt val market value\||^\|+cash (?:cash investments|money market)\|/.test(row),
    ),
  read: (rows, sheet, options) =>
    readTables(rows, sheet, options, {
      dateOrder: 'mdy',
      account: (line) => /^Positions for account (.+) as of/i.exec(line)?.[1],
      entry(entry) {
        // The futures account appears only as two summary rows, both of money that is settled daily.
        if (!/^futures (?:positions|cash)/i.test(entry.symbol ?? '')) return entry;
        return /[1-9]/.test(entry.value ?? '') ? { ...entry, is: 'cash' } : null;
      },
    }),
};
