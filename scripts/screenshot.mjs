// Retakes docs/images/what-if.png from the running app. It needs Node 24: npx node scripts/screenshot.mjs
import { join } from 'node:path';
import { withWindow } from '../test/support/open-window.ts';

const path = join(import.meta.dirname, '../docs/images/what-if.png');

await withWindow(
  { viewport: { width: 1440, height: 890 }, deviceScaleFactor: 1.5, colorScheme: 'light' },
  async (page) => {
    await page.getByRole('img', { name: /^Histogram/ }).waitFor();
    await page.waitForTimeout(500);
    await page.screenshot({ path });
  },
);
console.log(`Saved ${path}`);
