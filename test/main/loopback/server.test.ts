import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { encodeFrame } from '../../../app/api/frames.ts';
import { route } from '../../../app/api/route.ts';
import { startBackend } from '../../../main/host/backend.ts';
import { openPage } from '../../../main/host/page.ts';
import { serve } from '../../../main/loopback/server.ts';
import { ask } from '../../support/running-app.ts';

const folder = mkdtempSync(join(tmpdir(), 'fourfold-'));
mkdirSync(join(folder, 'assets'));
for (const file of ['index.html', 'assets/page.js', 'private.js']) writeFileSync(join(folder, file), file);

const stopped = vi.fn(() => 'best so far');
const backend = await startBackend(folder, {
  wait: route(z.undefined(), (_, { signal, emit }) => (emit('begun'), once(signal, 'abort').then(stopped))),
});
const server = await serve(backend, openPage(folder));
const { host, port, origin, hash } = new URL(server.address);
const authorization = `Bearer ${hash.slice('#secret='.length)}`;

afterAll(async () => {
  await server.close();
  await backend.close();
  rmSync(folder, { recursive: true });
});

/** Unlike `fetch`, this sends the path and every header as given. It always connects to the server above. */
async function send(method, path, headers = {}, body?) {
  const [response] = await once(
    request({ host: '127.0.0.1', port, method, path, headers, agent: false }).end(body),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const save = (headers) =>
  send('POST', '/api/settings.set?id=1', headers, Buffer.concat(encodeFrame({ key: 'a.b', value: 1 })));

describe('a request for data', () => {
  test.each([
    ['no secret', {}, 401],
    ['a wrong secret', { authorization: `Bearer ${'x'.repeat(43)}` }, 401],
    ['a foreign Host', { authorization, host: `example.test:${port}` }, 403],
    ['a foreign Origin', { authorization, origin: 'https://example.test' }, 403],
    ['the Origin of another port', { authorization, origin: `http://127.0.0.1:${Number(port) - 1}` }, 403],
    ['an opaque Origin', { authorization, origin: 'null' }, 403],
  ])('with %s is refused and does nothing', async (_, headers, status) => {
    expect((await save(headers)).status).toBe(status);
    expect(backend.library.settings.get('a.b')).toBeNull();
  });

  test('from the window is served', async () => {
    expect((await save({ authorization, origin, host })).status).toBe(200);
    expect(backend.library.settings.get('a.b')).toBe(1);
  });

  test.each([
    ['settings.set', 17 << 20, 0],
    ['settings.set', 2, 1 << 20],
    ['library.restore', 2, 2 ** 31],
  ])('to %s that announces %i bytes of JSON and %i of files is refused before they come', async (name, ...sizes) => {
    const reply = await send(
      'POST',
      `/api/${name}?id=1`,
      { authorization },
      Buffer.from(Uint32Array.from(sizes).buffer),
    );
    expect(reply).toMatchObject({ status: 413, body: expect.stringContaining('too large') });
  });

  test.each(['', '\x02\0\0\0\0\0\0\0{{', '\0\0\0\0\0\0\0\0', '\x09\0\0\0\0\0\0\0[1'])(
    'with the body %j is refused',
    async (body) => {
      expect((await send('POST', '/api/workspace.get?id=1', { authorization }, body)).status).toBe(400);
    },
  );

  test('can be stopped and still answer, with the secret only', async () => {
    const begun = Promise.withResolvers();
    const answer = ask(server.address, 'wait', undefined, { id: 'slow', onEvent: begun.resolve });
    await begun.promise;
    expect((await send('POST', '/stop?id=slow')).status).toBe(401);
    await send('POST', '/stop?id=slow', { authorization });
    expect(await answer).toBe('best so far');
  });

  test('is stopped when the window drops it', async () => {
    stopped.mockClear();
    const drop = new AbortController();
    await expect(
      ask(server.address, 'wait', undefined, { signal: drop.signal, onEvent: () => drop.abort() }),
    ).rejects.toThrow('abort');
    await vi.waitFor(() => expect(stopped).toHaveBeenCalledOnce(), 20_000);
  });
});

describe('the page', () => {
  test('is served under a policy that allows only itself', async () => {
    const { body, headers } = await send('GET', '/');
    expect(body).toBe('index.html');
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers['content-security-policy']).not.toMatch(/unsafe|\*|http/);
    expect((await send('GET', '/assets/page.js')).headers['content-type']).toContain('javascript');
    expect((await send('GET', '/', { host: 'example.test' })).status).toBe(403);
  });

  test.each(['/private.js', '/assets/../private.js', '/assets/%2e%2e/private.js', '/library.sqlite'])(
    'has no %s',
    async (path) => {
      expect((await send('GET', path)).status).toBe(404);
    },
  );

  test('is reached from the one-time address once', async () => {
    const path = server.oneTimeAddress.slice(origin.length);
    expect((await send('GET', '/open?wrong')).status).toBe(401);
    expect(origin + (await send('GET', path)).headers.location).toBe(server.address);
    expect((await send('GET', path)).status).toBe(401);
  });
});
