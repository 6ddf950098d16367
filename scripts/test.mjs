// `npm test [-- FILTERS]`: sets up what is missing, then runs Vitest and Playwright.
import { runNode, setUp } from './setup.mjs';

const filters = process.argv.slice(2);
const orNone = (flag) => (filters.length > 0 ? [...filters, flag] : []);

setUp();
const unit = runNode(['node_modules/vitest/vitest.mjs', 'run', ...orNone('--passWithNoTests')]);
const browser =
  runNode(['scripts/fetch-browser.mjs']) ||
  runNode(['node_modules/@playwright/test/cli.js', 'test', ...orNone('--pass-with-no-tests')]);
process.exit(unit || browser);
