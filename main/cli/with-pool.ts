import type { Pool, PoolOptions } from '../pool/pool.ts';

const start = async (options: PoolOptions) => (await import('../pool/pool.ts')).createPool(options);

let early: Pool | undefined;

/** Starts a pool with the default options for the next `withPool`. Left unused, it does not keep the process alive. */
export async function startPoolEarly(): Promise<void> {
  early = await start({});
}

/** Lends a pool to `work` and closes it afterwards. */
export async function withPool<Value>(options: PoolOptions, work: (pool: Pool) => Promise<Value>): Promise<Value> {
  const pool = early ?? (await start(options));
  early = undefined;
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}
