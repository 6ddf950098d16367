import { isNumber } from '../../cells/numbers.ts';
import { fold } from '../../cells/text.ts';
import type { Layout } from '../statement.ts';
import { readTables } from '../tables.ts';

const ACCOUNT_NUMBER = /^[A-Z]{0,2}\d[\d-]{5,}$/;

/** The monthly statement: under each account's number, a heading, rows and a subtotal for each asset class. */
export const fidelityStatement: Layout = {
  name: 'Fidelity statement',
  currency: 'USD',
  recognises: (top) => top.some((row) => row.startsWith('|symbol cusip|description|') && row.includes('ending')),
  read(rows, sheet, options) {
    const header = rows.findIndex((cells) => fold(cells[0] ?? '') === 'symbol cusip');
    // The core account's row may lack its description, which moves its amounts one column to the left.
    const aligned = rows.map((cells, i) =>
      i > header && isNumber(cells[1] ?? '') ? [cells[0], '', ...cells.slice(1)] : cells,
    );
    let assetClass = '';
    return readTables(aligned, sheet, options, {
      account: (line) => ACCOUNT_NUMBER.exec(line)?.[0],
      entry(entry, cells) {
        if (cells.filter(Boolean).length > 1) {
          return { ...entry, type: assetClass, name: entry.name?.replace(/ EAI: .*/, '').replaceAll('&amp;', '&') };
        }
        assetClass = cells[0];
        return ACCOUNT_NUMBER.test(cells[0]) ? entry : null;
      },
    });
  },
};
