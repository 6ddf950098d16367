/** The built-in sample: invented companies, synthetic prices and an account. The same on every machine and day. */
import type { Holdings, PriceTable } from '../../import/model.ts';
import { normal, seededRandom } from '../../random.ts';
import type { Inputs } from '../result.ts';
import { SECTORS } from './companies.ts';

const SEED = 7;
const FIRST_DAY = Date.UTC(2021, 0, 4);
const LAST_DAY = Date.UTC(2025, 11, 31);
const DAY_MS = 86_400_000;
const HOLIDAYS = new Set([
  '01-01',
  '01-18',
  '02-15',
  '04-07',
  '05-29',
  '06-19',
  '07-04',
  '09-04',
  '11-11',
  '11-24',
  '12-25',
  '12-26',
]);
const DAYS_A_YEAR = 252;
const DAILY = 1 / Math.sqrt(DAYS_A_YEAR);

/** Every fourth company is held, for about these amounts. */
const HELD_EVERY = 4;
const HELD_VALUES = [118, 96, 54, 71, 88, 42, 65, 59, 77, 48, 83, 52, 39, 36, 44].map((thousands) => 1000 * thousands);
const CASH = 28_450;

type Random = () => number;

function tradingDays(): string[] {
  const days: string[] = [];
  for (let time = FIRST_DAY; time <= LAST_DAY; time += DAY_MS) {
    const day = new Date(time);
    const iso = day.toISOString().slice(0, 10);
    if (day.getUTCDay() % 6 !== 0 && !HOLIDAYS.has(iso.slice(5))) days.push(iso);
  }
  return days;
}

/** Shocks with mean 0 and, on `jumpsAYear` days, a jump: the source of skewness and fat tails. */
function shocks(random: Random, days: number, size: (day: number) => number, jumpsAYear: number, jump: number) {
  const series = Float64Array.from({ length: days }, (_, day) => {
    const jumps = random() < jumpsAYear / DAYS_A_YEAR;
    return size(day) * normal(random) + (jumps ? jump * (0.5 + random()) : 0);
  });
  const mean = series.reduce((sum, shock) => sum + shock) / days;
  return series.map((shock) => shock - mean);
}

/** A multiplier of volatility that wanders around 1, so that calm and stormy months cluster. */
function turbulence(random: Random, days: number): Float64Array {
  let level = 0;
  return Float64Array.from({ length: days }, () => Math.exp((level = 0.98 * level + 0.06 * normal(random))));
}

/** Each return is a drift, plus a market factor that now and then falls sharply, a sector factor and the company's own. */
function samplePrices(): PriceTable {
  const random = seededRandom(SEED);
  const dates = tradingDays();
  const days = dates.length;
  const symbols = SECTORS.flatMap((sector) => Object.keys(sector.companies));
  const values = new Float64Array(symbols.length * days);
  const storm = turbulence(random, days);
  const market = shocks(random, days, (day) => 0.115 * DAILY * storm[day], 3, -0.028);
  let at = 0;
  for (const sector of SECTORS) {
    const shared = shocks(random, days, (day) => sector.volatility * DAILY * storm[day], 0, 0);
    for (let left = Object.keys(sector.companies).length; left > 0; left--) {
      const beta = sector.beta * (0.85 + 0.3 * random());
      const volatility = sector.ownVolatility * (0.85 + 0.4 * random());
      const own = shocks(random, days, () => volatility * DAILY, 3, volatility * (0.75 * random() - 0.4));
      const drift = (0.03 + 0.075 * beta + 0.055 * normal(random)) / DAYS_A_YEAR;
      let price = 18 + 140 * random();
      for (let day = 0; day < days; day++) {
        price *= 1 + drift + beta * market[day] + shared[day] + own[day];
        values[at++] = Math.round(100 * price) / 100;
      }
    }
  }
  return { dates, symbols, values };
}

function sampleHoldings({ dates, symbols, values }: PriceTable, names: string[]): Holdings {
  const positions = HELD_VALUES.map((amount, rank) => {
    const i = rank * HELD_EVERY;
    const price = values[(i + 1) * dates.length - 1];
    const quantity = 5 * Math.round(amount / price / 5);
    const value = Math.round(100 * quantity * price) / 100;
    return { symbol: symbols[i], name: names[i], kind: 'security' as const, quantity, price, value, weight: null };
  });
  return { positions, cash: CASH, cashWeight: null, currency: 'USD', asOf: dates[dates.length - 1] };
}

export function sampleInputs(): Inputs {
  const prices = samplePrices();
  const groups = SECTORS.flatMap((sector) =>
    Object.entries(sector.companies).map(([symbol, name]) => ({ symbol, name, group: sector.name })),
  );
  const holdings = sampleHoldings(
    prices,
    groups.map((row) => row.name),
  );
  return {
    prices,
    holdings,
    groups,
    warnings: ['This is the synthetic sample: its companies and prices are invented.'],
  };
}
