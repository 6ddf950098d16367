import { expect, test } from './support/app.ts';

const solved = (page) => page.getByText('Proved optimal').first();
const openSettings = (page) => page.getByRole('navigation').getByText('Settings').click();

test('the secret leaves the address but outlasts a reload, and a page without it is told so', async ({
  page,
  browser,
}) => {
  await expect(solved(page)).toBeVisible();
  expect(page.url()).not.toContain('secret');
  await page.reload();
  await expect(solved(page)).toBeVisible();

  const stranger = await browser.newPage();
  await stranger.goto(page.url());
  await expect(stranger.getByText('not signed in')).toBeVisible();
  await stranger.close();
});

test('a backup is downloaded, and restores the library after a crash', async ({ page, app }) => {
  const kept = await app.request('parameterSets.save', { name: 'Cautious', parameters: { riskAversion: 20 } });
  await openSettings(page);
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Back up' }).click();
  const backup = await (await download).path();

  await app.request('parameterSets.delete', { id: kept.id });
  await app.restart('SIGKILL');
  expect(await app.request('parameterSets.list')).toEqual([]);
  await page.locator('main input[type=file]').setInputFiles(backup);
  await page.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
  await expect(page.getByText('Library restored')).toBeVisible();
  expect(await app.request('parameterSets.list')).toEqual([kept]);
});

test('a page whose host has ended says so', async ({ page, app }) => {
  await expect(solved(page)).toBeVisible();
  await app.stop();
  await openSettings(page);
  await expect(page.getByText('Fourfold is no longer running').first()).toBeVisible();
});
