import type { Layout } from '../statement.ts';
import { readTables } from '../tables.ts';

/** A plain table with abbreviated headings, and no cash or currency. */
export const zerodha: Layout = {
  name: 'Zerodha holdings',
  currency: 'INR',
  recognises: (top) => top.some((row) => /\|instrument\|qty\|.*\|cur val\|/.test(row)),
  read: readTables,
};
