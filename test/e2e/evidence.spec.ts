import { read, utils } from '@e965/xlsx';
import { pagesOf } from '../support/pdf-text.ts';
import { expect, test } from './support/app.ts';
import { openWideMarket } from './support/wide-market.ts';
import {
  button,
  download,
  expectAccessible,
  field,
  figure,
  goTo,
  holdRequests,
  openTab,
  pickSymbol,
  rowsOf,
  settled,
} from './support/window.ts';

const cardOf = (page, name) => page.getByRole('region', { name, exact: true });
const previewed = (page) => expect(cardOf(page, 'Preview').locator('canvas').first()).toBeVisible();

async function rowOf(page, table, label) {
  return (await rowsOf(page, table)).find(([first]) => first.startsWith(label));
}

async function savedReport(page, format) {
  await field(page, 'Format to save').selectOption({ label: format });
  return download(page, button(page, 'Save'));
}

for (const colorScheme of ['light', 'dark']) {
  test(`every evidence screen is accessible in a small ${colorScheme} window`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 1100, height: 700 });
    await goTo(page, 'Risk');
    await expect(cardOf(page, 'Distribution of returns')).toBeVisible();
    await expectAccessible(page);
    await openTab(page, 'Contributions');
    await expectAccessible(page);
    await openTab(page, 'Stress');
    await button(page, 'Replay the proposal’s worst month').click();
    await pickSymbol(page, 'Shock a sector', 'Energy');
    await expect(page.getByRole('table')).toHaveCount(3);
    await expectAccessible(page);
    await goTo(page, 'Backtest');
    await field(page, 'Periods to hold').fill('252');
    await expectAccessible(page);
    await button(page, 'Run backtest').click();
    await expect(cardOf(page, 'Results')).toBeVisible();
    await expectAccessible(page);
    await goTo(page, 'Report');
    await previewed(page);
    await expectAccessible(page);
  });
}

test('risk agrees with What-if, and follows the risk-free rate and the benchmark', async ({ page }) => {
  await settled(page);
  const volatility = await figure(page, 'Volatility').textContent();
  await goTo(page, 'Risk');
  await expect(cardOf(page, 'Estimated figures')).toBeVisible();
  expect(volatility).toContain((await rowOf(page, 'Estimated figures', 'Volatility')).at(-1));
  const sharpe = async () => Number((await rowOf(page, 'Estimated figures', 'Sharpe'))?.at(-1));
  const before = await sharpe();
  await field(page, 'Risk-free rate').fill('4');
  await page.keyboard.press('Enter');
  await expect.poll(sharpe).toBeLessThan(before);
  await pickSymbol(page, 'Benchmark', 'A');
  await expect(cardOf(page, 'Historical figures')).toContainText('Tracking error');
});

test('a replay and a shock are worked out, refused when wrong, and kept over a restart', async ({ page, app }) => {
  await goTo(page, 'Risk');
  await openTab(page, 'Stress');
  await button(page, 'Replay the proposal’s worst week').click();
  const [, , , loss] = await rowOf(page, 'Worst spells', 'Worst week');
  await expect(cardOf(page, 'Replay any dates')).toContainText(`the proposed portfolio loses ${loss.slice(1)}`);
  await field(page, 'Replay from').fill('2031-01-01');
  await expect(page.getByRole('alert')).toContainText('must start before it ends');

  await pickSymbol(page, 'Shock a sector', 'Technology');
  await field(page, 'Move of Technology').fill('-35');
  await expect(cardOf(page, 'Shock names or sectors')).toContainText('With Technology -35.0%');
  await button(page, 'Clear the dates').click();
  await expect.poll(async () => (await app.request('settings.get', { key: 'stress.tests' })).replay).toEqual({});
  await app.restart();
  await openTab(page, 'Stress');
  await expect(field(page, 'Move of Technology')).toHaveValue('-35');
});

test('a backtest goes into the report only while the parameters are those it tested', async ({ page }) => {
  await goTo(page, 'Backtest');
  await expect(page.getByText('today’s survivors')).toBeVisible();
  await field(page, 'Returns to estimate on').fill('5000');
  await button(page, 'Run backtest').click();
  await expect(page.getByRole('alert')).toContainText('leaves nothing to test on');
  await field(page, 'Returns to estimate on').fill('1000');
  await expect(page.getByRole('alert')).toBeHidden();
  await button(page, 'Run backtest').click();
  await expect(cardOf(page, 'Results')).toContainText('Return delivered');
  await button(page, /^Weights on/)
    .first()
    .click();
  await expect(page.getByRole('dialog').getByRole('row').nth(1)).toContainText('%');
  await page.keyboard.press('Escape');

  const savedBacktest = async () => JSON.parse((await savedReport(page, 'JSON')).buffer).backtest;
  await goTo(page, 'Report');
  await expect(field(page, 'Backtest')).toBeChecked();
  expect((await savedBacktest()).settings.window).toBe(1000);
  await goTo(page, 'Backtest');
  await field(page, 'Trading cost').fill('25');
  await expect(page.getByText('The settings have changed since this test')).toBeVisible();
  await goTo(page, 'Report');
  await previewed(page);
  await expect(field(page, 'Backtest')).toBeDisabled();
  expect(await savedBacktest()).toBeNull();
});

test('a long backtest shows progress and can be cancelled', async ({ page, app }) => {
  // No window can be proved, so each of the hundreds takes its whole time limit on any machine.
  await openWideMarket(page, app, { minWeight: -0.2, maxNames: 30, estimator: 'sample', gap: 0, timeLimit: 0.5 });
  await goTo(page, 'Backtest');
  await field(page, 'Periods to hold').fill('1');
  await button(page, 'Run backtest').click();
  await expect(page.getByText(/Solved [1-9]\d* of \d+ windows/)).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(page.getByText('No backtest yet')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('the report is previewed, saved and printed with what was typed', async ({ page }) => {
  await goTo(page, 'Report');
  await field(page, 'Title').fill('<b>Spring review</b>');
  await field(page, 'Firm').fill('=Müller & Søn');
  await field(page, 'Notes').fill('Phase the trades.');
  await page.getByRole('radio', { name: 'A4' }).check();
  await previewed(page);

  const pdf = await savedReport(page, 'PDF');
  const pages = await pagesOf(pdf.buffer);
  expect(pdf.name).toMatch(/Spring review.*\.pdf$/);
  for (const text of ['<b>Spring review</b>', '=Müller & Søn', 'Phase the trades.'])
    expect(pages[0].text).toContain(text);
  await expect(page.getByRole('img', { name: `Page 1 of ${pages.length}` })).toBeVisible();
  const { Sheets } = read((await savedReport(page, 'Excel workbook')).buffer);
  expect(utils.sheet_to_json(Sheets.Summary, { header: 1 })).toContainEqual(['Firm', '=Müller & Søn']);

  await page.evaluate(() => void (window.print = () => document.body.setAttribute('data-printing', '')));
  await button(page, 'Print').click();
  await expect(page.locator('body[data-printing]')).toBeAttached();
  const printed = await pagesOf(await page.pdf({ preferCSSPageSize: true }));
  // The window's own text is hidden, and each page of the report fills one sheet of its paper.
  expect(printed.map(({ text, width }) => [text, Math.round(width)])).toEqual(pages.map(() => ['', 595]));
  await expect(page.locator('.printed-report')).toHaveCount(0);
});

test('a backtest under sector limits is out of date once a name changes sector', async ({ page }) => {
  await page.locator('summary', { hasText: 'Sector limits' }).click();
  await field(page, 'Cap every sector at').fill('30');
  await goTo(page, 'Backtest');
  await field(page, 'Returns to estimate on').fill('1200');
  await button(page, 'Run backtest').click();
  await expect(cardOf(page, 'Results')).toBeVisible();
  await goTo(page, 'Holdings');
  await page.getByRole('gridcell').nth(2).click();
  await page.keyboard.type('Shipping\n');
  await goTo(page, 'Backtest');
  await expect(page.getByText('The settings have changed since this test')).toBeVisible();
});

test('the preview never shows the report of the portfolio before', async ({ page }) => {
  await goTo(page, 'Report');
  await previewed(page);
  const release = await holdRequests(page, 'evidence.report');
  const asked = page.waitForRequest('**/api/evidence.report*');
  await field(page, 'Portfolio').selectOption({ label: 'None: start from cash' });
  await asked;
  await expect(cardOf(page, 'Preview').getByRole('img')).toHaveCount(0);
  release();
  await previewed(page);
});
