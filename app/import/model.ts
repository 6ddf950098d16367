/** What reading files yields, and all that the rest of the app needs to know about them. Plain, cloneable data. */

/** Symbol i's closes are `values[i * dates.length]` onwards; NaN where there is none. Dates are ISO and ascending. */
export interface PriceTable {
  dates: string[];
  symbols: string[];
  values: Float64Array;
}

/** One holding. Money is in the account's base currency; a short has a negative quantity, value and weight. */
export interface Position {
  symbol: string;
  name: string | null;
  kind: 'security' | 'option' | 'bond' | 'future';
  quantity: number | null;
  price: number | null;
  value: number | null;
  /** A fraction of the whole account, where the file gives weights. */
  weight: number | null;
}

/** The chosen accounts as one portfolio, one position per symbol. */
export interface Holdings {
  positions: Position[];
  cash: number | null;
  /** Cash as a fraction of the account, where the file gives weights. */
  cashWeight: number | null;
  currency: string | null;
  /** The ISO date of the export's prices, where it states one. */
  asOf: string | null;
}

export interface GroupRow {
  symbol: string;
  name: string | null;
  group: string | null;
}
