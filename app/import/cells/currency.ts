/** Units that are a hundredth of a currency. */
const MINOR_UNITS = new Map([
  ['GBX', 'GBP'],
  ['ZAC', 'ZAR'],
  ['ILA', 'ILS'],
]);

const CODES = new Set(
  (
    'AED ARS AUD BDT BGN BHD BRL CAD CHF CLP CNH CNY COP CZK DKK EGP EUR GBP GBX HKD HRK HUF IDR ILA ILS INR ISK JOD ' +
    'JPY KES KRW KWD KZT LKR MAD MXN MYR NGN NOK NZD OMR PEN PHP PKR PLN QAR RON RSD RUB SAR SEK SGD THB TRY TWD UAH ' +
    'USD VND ZAC ZAR'
  ).split(' '),
);

/** The currency code that a text is, if any. `GBp` is pence, and so is spelled `GBX`. */
export function currencyCode(text: string): string | null {
  const code = text === 'GBp' || /^(?:pence|p)$/i.test(text) ? 'GBX' : text.toUpperCase();
  return CODES.has(code) ? code : null;
}

/** The first currency code written as a word of a text: `USD 12.50`, `Value in EUR`, `Price (p)`. */
export function currencyIn(text: string): string | null {
  for (const [word] of text.matchAll(/(?<![a-z])(?:[a-z]{3}|pence)(?![a-z])|(?<=\()p(?=\))|(?<=\d)p$/gi)) {
    const code = currencyCode(word);
    if (code) return code;
  }
  return null;
}

/** The whole currency of a code, and how many of it one unit is: pence are `['GBP', 0.01]`. */
export function majorUnit(code: string): [currency: string, size: number] {
  const major = MINOR_UNITS.get(code);
  return major ? [major, 0.01] : [code, 1];
}
