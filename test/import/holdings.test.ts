import { describe, expect, test } from 'vitest';
import { assembleHoldings } from '../../app/import/assemble.ts';
import { inspected, read, refusal, sample } from './helpers.ts';

const brief = ({ positions, cash }) => [...positions.map((row) => [row.symbol, row.quantity, row.marketValue]), cash];
const combined = async (content, choices = {}) => assembleHoldings([await read(content)], choices, []);

describe('plain tables', () => {
  test.each([
    ['quantities', 'Ticker,Shares\nAAPL,10\nbrk-b,-2\nCash,500', [['AAPL', 10, null], ['BRK.B', -2, null], 500]],
    ['values', 'Symbol;Market value (€)\nAAPL;1.200,50\nCASH;30,5', [['AAPL', null, 1200.5], 30.5]],
    [
      'names alone',
      'Name,Value\nTotal Bond Market,100\nGold,50\nTotal,150',
      [['Total Bond Market', null, 100], ['Gold', null, 50], null],
    ],
    ['lots', 'Symbol,Qty,Price\nKO,10,60\nKO,5,60\nPG,3,1\nPG,-3,1', [['KO', 15, 900], null]],
    ['cash only', 'Symbol,Quantity,Value\nCash,,1200.00', [1200]],
    ['sides', 'Symbol,Side,Quantity,Price\nKO,Short,10,60\nPG,Long,1,2', [['KO', -10, -600], ['PG', 1, 2], null]],
    [
      'odd tickers',
      'Symbol,Quantity,Price\nNA,1,2\nCASH,10,70\nUSD,5,40\n7203,1,3',
      [['NA', 1, 2], ['CASH', 10, 700], ['USD', 5, 200], ['7203', 1, 3], null],
    ],
    ['a ticker that reads as a total', 'Symbol,Quantity\nA,5\nSUM,7', [['A', 5, null], ['SUM', 7, null], null]],
    [
      'a depositary share',
      'ISIN,Name,Quantity\nUS01609W1027,Alibaba American Depositary Shares,3',
      [['US01609W1027', 3, null], null],
    ],
    ['an unlabelled total', 'Symbol,Value\nA,1.50\nB,2\n,3.50', [['A', null, 1.5], ['B', null, 2], null]],
    [
      'subtotals',
      'Symbol,Value\nA,1\nB,2\nTotal equities,3\nC,4\nTotal funds,4\nTotal,7',
      [['A', null, 1], ['B', null, 2], ['C', null, 4], null],
    ],
    [
      'a title and a footer',
      'My account, March\n\nSymbol,Quantity\nA,1\n\nSource: my broker, 2 May 2025\nRows,1',
      [['A', 1, null], null],
    ],
    ['a date column', 'Date,Symbol,Value\n2024-03-15,A,1\n2024-03-15,B,2', [['A', null, 1], ['B', null, 2], null]],
    ['spaces', 'Symbol  Quantity\nA   1\nB   2', [['A', 1, null], ['B', 2, null], null]],
    [
      'totals by account',
      'Account,Symbol,Value\nIRA,A,5\nIRA Total,,5\nJoint,A,6\nJoint Total,,6\nGrand Total,,11',
      [['A', null, 11], null],
    ],
    ['whole lines in quotes', '"Symbol,Quantity"\n"A,""1,000.5"""', [['A', 1000.5, null], null]],
    ['cost beside value', 'Symbol,Cost Value,Avg Price,Quantity,Value\nA,5,5,1,7', [['A', 1, 7], null]],
    ['a cash type', 'Symbol,Type,Value\nA,Stock,5\nSAVINGS,Cash,7', [['A', null, 5], 7]],
  ])('%s', async (_, text, expected) => {
    const reading = await inspected(text);
    expect([brief(reading), reading.warnings]).toEqual([expected, []]);
  });

  test.each([
    'Weight\nA,0.6\nB,0.3\nCash,0.1',
    'Weight\nA,60\nB,30\nCash,10',
    'Weight\nA,60%\nB,30%\nCash,10%\nTotal,100%',
    '% of portfolio\nA,60\nB,30\nCash,10',
  ])('weights as %j', async (text) => {
    const { positions, cashWeight } = await inspected(`Symbol,${text}`);
    expect([...positions.map(({ weight }) => weight), cashWeight]).toEqual([0.6, 0.3, 0.1]);
  });

  test.each([
    ['Symbol,Quantity\nA,1,000\nB,5', /row 2, column 3: this row has more cells/],
    ['Symbol,Quantity\nA,ten\nB,5', /row 2, column 2: "ten" is not a number/],
    ['Symbol,Quantity\nA,1\n,7\nB,5', /row 3, column 1: .*no symbol/],
    ['Symbol,Name,Quantity\nA,"Open,1\nB,x,5', /row 2, column 2: a quotation mark/],
    ['Symbol,Weight\nA,1.5\nB,1.5', /near neither 1 nor 100/],
    ['Date,Action,Symbol,Quantity\n2024-03-15,Buy,A,1', /transactions, not of holdings/],
    ['Papier,Lots\nA,1', /found no header .* "Papier", "Lots"/],
  ])('%j is refused', async (text, message) => expect((await refusal(text)).message).toMatch(message));

  test('a difference from the stated total, and a row left out, are warned of', async () => {
    const { warnings } = await read('Symbol,Value\nA,100\nB,\nTotal,150');
    expect(warnings).toEqual([expect.stringContaining('B in row 3'), expect.stringContaining('a difference of 50.00')]);
  });

  test.each([
    ['Date,Symbol,Quantity\n2024-03-14,A,1\n2024-03-15,A,1', 'several dates'],
    ['Symbol,Amount\nA,5', 'read as money'],
    ['Symbol,Value ($000)\nA,5', 'not multiplied out'],
    ['Symbol,Quantity,Quantity\nA,1,2', 'the first is read'],
  ])('what is doubtful in %j is said', async (text, words) => {
    expect((await read(text)).warnings).toEqual([expect.stringContaining(words)]);
  });

  test('columns can be named by heading, or by number where there is no header', async () => {
    const expected = [['A', 1, null], ['B', 2, null], null];
    expect(
      brief(await inspected('Papier,Lots\nA,1\nB,2', { columns: { symbol: 'papier', quantity: 'Lots' } })),
    ).toEqual(expected);
    expect(brief(await inspected('A,1\nB,2', { columns: { symbol: '1', quantity: '2' } }))).toEqual(expected);
  });

  test.each([
    { symbol: '3', quantity: '4' },
    { symbol: 'Symbol', quantity: 'Shares' },
  ])('naming columns as %j does not let transactions in', async (columns) => {
    const { bytes, expected } = sample('vanguard-OfxDownload.csv');
    expect(await inspected(bytes, { columns })).toMatchObject(expected);
  });

  test('quantity times price settles a doubtful quantity', async () => {
    expect(brief(await inspected('Symbol;Quantity;Price;Value\nA;10,482;$200.25;$2099.02'))).toEqual([
      ['A', 10.482, 2099.02],
      null,
    ]);
  });
});

describe('currencies', () => {
  test.each([
    ['Symbol,Quantity,Price,Currency\nVOD,1000,70,GBp\nCash,50,1,GBP'],
    ['Symbol,Quantity,Price,Value,Currency\nVOD,1000,70,700,GBX\nCash,,,50,GBP'],
    ['Symbol,Quantity,Price,Value,Currency\nVOD,1000,70,700,GBP\nCash,,,50,GBP'],
    ['Symbol,Quantity,Price,Currency,Value (GBP)\nVOD,1000,70,GBX,700\nCash,,,GBP,50'],
    ['Symbol,Quantity,Price (p),Value (£)\nVOD,1000,70,700\nCash,,,50'],
  ])('pence are not pounds in %j', async (text) => {
    expect((await combined(text)).holdings).toMatchObject({
      currency: 'GBP',
      cash: 50,
      positions: [{ price: 0.7, value: 700 }],
    });
  });

  test.each([
    ['ibkr-activity-statement.csv', 'ASML', 7006],
    ['ibkr-flex-two-accounts.xml', 'ASML', 7006],
    ['degiro-nl.csv', 'US0378331005', 6167.7],
  ])("%s is converted at the file's own rate", async (name, symbol, value) => {
    const { holdings } = await combined(sample(name).bytes);
    expect(holdings.positions.find((row) => row.symbol === symbol).value).toBeCloseTo(value, 6);
  });

  test('without a rate they are never added', async () => {
    const text = 'Symbol,Value\nA,$100\nB,$10\nC,€50';
    await expect(combined(text)).rejects.toThrow('in EUR, and the file gives no rate to USD');
    expect((await combined(text, { rates: { EUR: 1.1 } })).holdings.positions[2].value).toBe(55);
  });

  test("a US broker's dollars are not taken for the euros of another file", async () => {
    const readings = await Promise.all(
      ['degiro-nl.csv', 'merrill-export-spaced.csv'].map((name) => read(sample(name).bytes, {}, name)),
    );
    expect(assembleHoldings(readings, {}, []).holdings.cash).toBeCloseTo(1530.55 + 925 * 0.88, 6);
  });
});

describe('accounts', () => {
  const { bytes } = sample('fidelity-2025-multi-account.csv');

  test('one is chosen by part of its name', async () => {
    const { holdings } = await combined(bytes, { accounts: ['roth'] });
    expect(holdings).toMatchObject({ cash: 88.4, asOf: '2025-05-02' });
    expect(holdings.positions.map(({ kind }) => kind)).toEqual(['security', 'security', 'bond']);
    await expect(combined(bytes, { accounts: ['trust'] })).rejects.toThrow(/No account matches "trust".*ROTH IRA/);
  });

  test('adding them all up is said', async () => expect((await combined(bytes)).notes[0]).toContain('2 accounts'));

  test('mapped and respelled symbols join the position that they match', async () => {
    const reading = await read('Symbol,Quantity\nUS0378331005,1\nAAPL,2\nBRKB,3');
    const { holdings } = assembleHoldings([reading], { symbols: [['US0378331005', 'aapl']] }, ['AAPL', 'BRK-B']);
    expect(holdings.positions).toMatchObject([{ symbol: 'AAPL', quantity: 3 }, { symbol: 'BRK-B' }]);
  });
});

describe('layouts without a sample file', () => {
  const ibkr = (names, positions, cash) => `Statement,Header,${names}
Statement,Data,Period,"2025-04-01 - 2025-04-30"
Info,Header,${names}
Info,Data,a,U0000007
Info,Data,b,EUR
${cash[0]},Header,a,b,Total,c,d,
${cash[0]},Data,${cash[1]},Summary in base,10,10,0,
${cash[0]},Data,${cash[2]},Summary in base,120.5,120.5,0,
${cash[0]},Data,${cash[2]} 2,Summary in base,99,99,0,
${cash[0]},Data,${cash[2]},EUR,120.5,120.5,0,
P,Header,DataDiscriminator,${positions}
P,Data,Summary,x,EUR,SAP,12,1,100,1200,150,1800,600,
P,Data,Lot,x,EUR,SAP,12,,100,1200,150,1800,600,
P,Total,,x,EUR,,,,,1200,,1800,600,`;
  const flexFields =
    '"ClientAccountID","CurrencyPrimary","AssetClass","Symbol","Quantity","MarkPrice","PositionValue","LevelOfDetail"';
  const flexRow = (level) => `"U1","USD","STK","EOS","5","20","100","${level}"`;

  test.each([
    [
      'Fidelity statement',
      `Account Type,Account #,Beginning mkt Value,Ending mkt Value
Brokerage,X00000009,10.00,20.00
,,,
Symbol/CUSIP,Description,Quantity,Price,Beginning Value,Ending Value,Cost Basis,,
X00000009,,,,,,,,
Stocks,,,,,,,,
KO,COCA COLA CO EAI: $19.40 EY: 3.23%,10,60.00,590.00,600.00,500.00,,
SubTotal of Stocks,,,,,600.00,500.00,,
Bonds,,,,,,,,
912797ZZ9,TREAS BILL,2000,98.5,N/A,1970.00,1950.00,,
SubTotal of Bonds,,,,,1970.00,1950.00,,
Options,,,,,,,,
,PUT (KO) COCA COLA JUN 20 25 $55 (100 SHS),2,0.4,90.00,80.00,100.00,,
SubTotal of Options,,,,,80.00,100.00,,
Core Account,,,,,,,,
CASH,310.25,1,400.00,310.25,N/A,,,
SubTotal of Core Account,,,,,310.25,,,`,
      [['KO', 10, 600], ['912797ZZ9', 2000, 1970], ['PUT (KO) COCA COLA JUN 20 25 $55 (100 SHS)', 2, 80], 310.25],
    ],
    [
      'Fidelity positions',
      `Account Name/Number,Investment Type,Symbol,Description,Quantity,Last Price,Last Price Change,Current Value,Cost Basis Per Share,Type
X1,Cash,CORE**,UNFUNDED CORE,50.000,$1.00,$0.00,$50.00,n/a,Cash
X1,Stocks,KO,COCA COLA CO,"1,100.000",$60.00,$0.00,"$66,000.00",$50.00,Cash
X1,,Pending Activity,,,,-$20.00,,`,
      [['KO', 1100, 66000], 30],
    ],
    [
      'Schwab positions',
      `"Positions for account Trust ...009 as of 09:00 PM ET, 2026/07/08"

"Symbol","Description","% of Acct (% of Account)","Mkt Val (Market Value)","Cost/Share","Close","Last","Asset Type",
"KO","COCA COLA CO","75%","$600.00","$50.00","59.00","60.00","Equity",
"Cash & Cash Investments","--","25%","$200.00","--","--","--","Cash and Money Market",
"Positions Total","","--","$800.00","--","--","--","--",`,
      [['KO', null, 600], 200],
    ],
    [
      'Schwab positions',
      `"Positions for All-Accounts as of 09:00 PM ET, 01/04/2020"

"Trust XXXX-0009"
"Symbol","Description","Quantity","Price","Market Value","Security Type",
"Cash & Money Market","--","--","--","$200.00","Cash and Money Market",
"Account Total","--","--","--","$200.00",

"Roth XXXX-0010"
"Symbol","Description","Quantity","Price","Market Value","Security Type",
"Cash & Money Market","--","--","--","$5.00","Cash and Money Market",
"Account Total","--","--","--","$5.00",`,
      [205],
    ],
    [
      'Merrill download',
      `"COB Date","Security #","Symbol","CUSIP #","Security Description","Account Nickname","Account Registration","Account #","Quantity","Price ($)","Value ($)"
"5/4/2026","00001","KO","191216100","COCA COLA COM","--","CMA-Edge","00X-1","(20)","60.00","(1,200.00)"
"5/4/2026","00002","--","990156937","ML DIRECT DEPOSIT PROGRM","--","CMA-Edge","00X-1","3,000","1.00","3,000.00"
"5/4/2026","00003","IIAXX","55499U915","BANK OF AMERICA, NA RASP","--","IRA-Edge","00X-2","7.5","1.00","7.50"`,
      [['KO', -20, -1200], 3007.5],
    ],
    [
      'E*TRADE portfolio',
      `Account Summary
Account,Net Account Value
"Joint -0009",650.00

Symbol,Last Price $,Quantity,Price Paid $,Value $
KO,60.00,10.0000,50.00,600.0000
     01/05/2020,60.00,6.0000,50.00,360.0000
     --,60.00,4.0000,50.00,240.0000
KO Jun 20 '25 $65 Call,0.50,-1.0000,0.60,-50.0000
CASH,,,,100.00,
TOTAL,,,500.00,650.00,`,
      [['KO', 10, 600], ["KO Jun 20 '25 $65 Call", -1, -50], 100],
    ],
    [
      'DEGIRO portfolio',
      `Product,Symbol/ISIN,Amount,Closing,Local value,,Value in CHF
CASH & CASH FUND & FTX CASH (USD),,,,USD,"10,00","8,00"
VODAFONE,GB00BH4HKS39,1000,"70,00",GBX,"70000,00","770,00"`,
      [['GB00BH4HKS39', 1000, 70000], 8],
    ],
    [
      'Interactive Brokers activity statement',
      ibkr(
        'Feldname,Feldwert',
        'Kategorie,Währung,Symbol,Menge,Mult,Einstandskurs,Kostenbasis,Schlusskurs,Wert,G/V,Code',
        ['Cash-Bericht', 'Anfangsbarsaldo', 'Endbarsaldo'],
      ),
      [['SAP', 12, 1800], 120.5],
    ],
    [
      'Interactive Brokers activity statement',
      ibkr(
        'Поле,Значение',
        'Класс актива,Валюта,Символ,Количество,Множ.,Цена открытия,Базис,Цена закрытия,Стоимость,П/У,Код',
        ['Отчет о денежных средствах', 'Начальная сумма', 'Остаток на конец периода'],
      ),
      [['SAP', 12, 1800], 120.5],
    ],
    [
      'Interactive Brokers activity statement',
      ibkr('項目,値', '資産区分,つうか,めいがら,すうりょう,乗数,取得価格,取得原価,終値,かち,損益,コード', [
        '現金レポート',
        '期首現金',
        '期末現金',
      ]),
      [['SAP', 12, 1800], 120.5],
    ],
    [
      'Interactive Brokers Flex query',
      `"BOF","U1","Query","3","20250101","20250430","20250501;090000","100","100"
"BOA","U1"
"BOS","TRNT","Trades"
"ClientAccountID","Symbol","Quantity"
"U1","KO","9"
"EOS","TRNT","1","0"
"BOS","CRTT","Cash Report"
"ClientAccountID","CurrencyPrimary","EndingCash"
"U1","BASE_SUMMARY","40"
"U1","USD","40"
"EOS","CRTT","2","0"
"BOS","POST","Position"
${flexFields}
${flexRow('SUMMARY')}
${flexRow('LOT')}
"EOS","POST","2","0"
"EOA","U1"
"EOF","U1"`,
      [['EOS', 5, 100], 40],
    ],
    [
      'Interactive Brokers Flex query',
      `"HEADER","POST",${flexFields}\n"DATA","POST",${flexRow('SUMMARY')}`,
      [['EOS', 5, 100], null],
    ],
    ['Interactive Brokers Flex query', `${flexFields}\n${flexRow('LOT')}\n${flexRow('LOT')}`, [['EOS', 10, 200], null]],
  ])('%s', async (layout, text, expected) => {
    const reading = await inspected(text);
    expect([reading.layout, brief(reading), reading.warnings]).toEqual([layout, expected, []]);
  });

  const ofx = (positions, balance) =>
    `OFXHEADER:100\r\r\n\r\r\n<OFX><INVSTMTRS><CURDEF>USD\r\r\n<INVPOSLIST>${positions}</INVPOSLIST>${balance}</INVSTMTRS></OFX>`;
  const position = (id, type, units, price) =>
    `<POSSTOCK><INVPOS><SECID><UNIQUEID>${id}</UNIQUEID></SECID><MEMO><POSTYPE>${type}<UNITS>${units}<UNITPRICE>${price}<MKTVAL>${units * price}</INVPOS></POSSTOCK>`;

  test('OFX: a short is negative, and a sweep fund is not added to the cash that repeats it', async () => {
    expect(brief(await inspected(ofx(position('KO', 'SHORT', 5, 60), '')))).toEqual([['KO', -5, -300], null]);
    expect((await inspected(ofx(position('VMFXX', 'LONG', 70, 1), '<INVBAL><AVAILCASH>70.00</INVBAL>'))).cash).toBe(70);
  });

  test('a statement that is cut short is refused', async () => {
    expect((await refusal(sample('ibkr-flex-two-accounts.xml').bytes.subarray(0, 3000))).message).toContain(
      'cut short',
    );
  });
});

describe('groups', () => {
  test('symbols, names and sectors are read, with one spelling of each sector', async () => {
    const { groups } = await read(
      'Sectors\nTicker,Company,GICS Sector\nBRK-B,Berkshire,Financials\njpm,,financials\n\nSource: a list',
    );
    expect(groups).toEqual([
      { symbol: 'BRK.B', name: 'Berkshire', group: 'Financials' },
      { symbol: 'JPM', name: null, group: 'Financials' },
    ]);
  });

  test('a symbol in two groups is refused', async () => {
    expect((await refusal('Symbol,Group\nA,x\nA,y')).place).toMatchObject({ row: 3, column: 2 });
  });
});
