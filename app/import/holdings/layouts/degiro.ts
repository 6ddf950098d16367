import { currencyCode } from '../../cells/currency.ts';
import type { Layout } from '../statement.ts';
import { readTables } from '../tables.ts';

/** Headings come in a dozen languages, but the columns keep their order: product, ISIN, quantity, price, two values. */
export const degiro: Layout = {
  name: 'DEGIRO portfolio',
  recognises: (top) => top.some((row) => /^\|pro[^|]*\|\S+ isin\|.* (?:in|en|em|w|i) [a-z]{3}\|/.test(row)),
  read: (rows, sheet, options) =>
    readTables(rows, sheet, options, {
      columns(found, headings) {
        if (!/isin/i.test(headings[1])) return found;
        const apart = headings[5] === '';
        const money = apart ? { currency: 4, value: 5, baseValue: 6 } : { value: 4, baseValue: 5 };
        return { name: 0, symbol: 1, quantity: 2, price: 3, ...money };
      },
      entry(entry) {
        // Some exports have the unnamed column but still join the currency and the amount.
        const joined = entry.currency && !entry.value && !currencyCode(entry.currency);
        const line = joined ? { ...entry, value: entry.currency, currency: undefined } : entry;
        return /^(?:flatex \w+ bankaccount|cash\b)/i.test(line.name ?? '') && !line.price
          ? { ...line, is: 'cash' }
          : line;
      },
    }),
};
