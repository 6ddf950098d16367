import { currencyCode } from '../../cells/currency.ts';
import type { Layout } from '../statement.ts';
import { readTables } from '../tables.ts';

/** Headings come in a dozen languages, so those that are not known go by place: product, ISIN, quantity, price, two values. */
export const degiro: Layout = {
  name: 'DEGIRO portfolio',
  recognises: (top) =>
    top.some((row) => /\|pro[^|]*\|/.test(row) && /\|\S+ isin\|.* (?:in|en|em|w|i) [a-z]{3}\|/.test(row)),
  read: (rows, sheet, options) =>
    readTables(rows, sheet, options, {
      columns(found, headings) {
        const { symbol, quantity, price, value, baseValue } = found;
        if (value !== undefined && ![symbol, quantity, price, baseValue].includes(undefined)) {
          // The local value's heading stands over its currency, and the amount is in the unnamed column after it.
          return headings[value + 1] === '' ? { ...found, currency: value, value: value + 1 } : found;
        }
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
