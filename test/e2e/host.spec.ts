import { expect, test } from './support/app.ts';

test('the page opens, and the library outlives the host', async ({ page, app }) => {
  await expect(page).toHaveTitle(/Fourfold/);
  await app.request('parameterSets.save', { name: 'Cautious', parameters: { riskAversion: 20 } });
  await app.restart('SIGKILL');
  expect(await app.request('parameterSets.list')).toMatchObject([{ name: 'Cautious' }]);
});
