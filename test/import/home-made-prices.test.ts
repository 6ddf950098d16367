import { expect, test } from 'vitest';
import { inspected } from './helpers.ts';

test.each([
  ['pence in a heading', 'Date,Open,Close (GBX)', '1,72.5', { VOD: 0.725 }],
  ['pence beside a ticker', 'Date,BP (GBp),KO (USD)', '450,60', { BP: 4.5, KO: 60 }],
  ['pence in the cells', 'Date,BP,KO', '450p,60', { BP: 4.5, KO: 60 }],
  ['pence in a long table', 'Date,Symbol,Close', 'BP,450p\n2024-03-14,KO,60', { BP: 4.5, KO: 60 }],
  [
    'rows of names, tickers and currencies',
    'Name,Shell,Coke\nTicker,SHEL,KO\nCurrency,GBp,USD',
    '2500,60',
    { SHEL: 25, KO: 60 },
  ],
  ['a close among indicators', 'Date,Close,SMA20,RSI,MACD', '7,6,50,1', { VOD: 7 }],
  ['a ticker that reads as a price', 'Date,KO,PX', '60,150', { KO: 60, PX: 150 }],
  ['calendar columns', 'Date,Year,Month,DAY,KO', '2024,3,70,60', { DAY: 70, KO: 60 }],
  ['log returns', 'Date,Symbol,Log Return', 'KO,0.05', { KO: Math.expm1(0.05) }],
])('%s', async (_, header, figures, expected) => {
  const text = `${header}\n2024-03-14,${figures}\n2024-03-15,${figures}`;
  expect((await inspected(text, {}, 'VOD.csv')).firstValues).toEqual(expected);
});
