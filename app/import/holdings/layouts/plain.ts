import type { Layout } from '../statement.ts';
import { readTables } from '../tables.ts';

/** Any table of symbols with quantities, values or weights. */
export const plain: Layout = { name: 'Table of holdings', recognises: () => true, read: readTables };
