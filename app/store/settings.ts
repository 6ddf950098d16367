import type { Connection } from './connection.ts';

/** JSON values by key: the workspace, remembered mappings, a screen's choices. */
export function settings(connection: Connection) {
  return {
    /** Null where nothing is stored. */
    get(key: string): unknown {
      const row = connection.get<{ value: string }>('SELECT value FROM settings WHERE key = ?', key);
      return JSON.parse(row?.value ?? 'null');
    },
    set: (key: string, value: unknown) =>
      void connection.run('REPLACE INTO settings VALUES (?, ?)', key, JSON.stringify(value ?? null)),
  };
}
