import type { Layout } from '../statement.ts';
import { readTables } from '../tables.ts';

/** A plain table, once the transactions below it are passed over and bonds without a symbol go by their names. */
export const vanguard: Layout = {
  name: 'Vanguard download',
  currency: 'USD',
  recognises: (top) => top.some((row) => /\|investment name\|symbol\|shares\|/.test(row)),
  read: readTables,
};
