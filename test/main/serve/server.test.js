import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serve } from '../../support/browser.js';
import { scratchFolder, standoff } from '../../support/environment.js';

const folder = scratchFolder();

/** Unlike fetch, this sends the path and the Host header as given. */
function send(port, path, { method = 'GET', headers = {}, body } = {}) {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, path, method, headers }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, text: (await response.toArray()).join('') });
    })
      .on('error', reject)
      .end(body);
  });
}

describe('a running server', () => {
  let server;
  let port;
  let base;
  beforeAll(async () => {
    server = await serve(join(folder, 'running.db'));
    ({ port, pathname: base } = new URL(server.url));
  });
  afterAll(() => server.stop());

  test('prints one address on loopback, with a long token', () => {
    expect(server.line).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  });

  test('serves the page under a strict policy, and sets no cookie', async () => {
    const { status, headers, text } = await send(port, base);
    expect([status, headers['content-type']]).toEqual([200, 'text/html; charset=utf-8']);
    expect(text).toContain('<title>Standoff</title>');
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers['content-security-policy']).not.toMatch(/unsafe|http|\*/);
    expect(headers['referrer-policy']).toBe('no-referrer');
    expect(headers['set-cookie']).toBeUndefined();
  });

  test('refuses every path without the token', async () => {
    const wrong = `/${'0'.repeat(48)}/`;
    for (const path of [
      '/',
      '/api/lists',
      `${wrong}api/lists`,
      `${base.slice(0, -2)}/api/lists`,
      `${base}../api/lists`,
    ]) {
      const { status, text } = await send(port, path);
      expect(status, path).toBe(403);
      expect(text).not.toContain(base);
    }
  });

  test('adds the last slash of its own address', async () => {
    const { status, headers } = await send(port, base.slice(0, -1));
    expect([status, headers.location]).toEqual([308, base]);
  });

  test('refuses another Host or Origin, even with the token, and changes nothing', async () => {
    const change = (headers) =>
      send(port, `${base}api/settings`, {
        method: 'PATCH',
        headers: { 'Content-Type': 'application/json', ...headers },
        body: '{"theme":"dark"}',
      });
    const strangers = [
      { Host: `other.example:${port}` },
      { Host: '127.0.0.1' },
      { Origin: 'http://other.example' },
      { Origin: 'null' },
      { Origin: `http://127.0.0.1:${Number(port) - 1}` },
    ];
    for (const headers of strangers) expect((await change(headers)).status, JSON.stringify(headers)).toBe(403);
    expect(JSON.parse((await send(port, `${base}api/start`)).text).settings.theme).toBe('system');
    expect((await change({ Host: `localhost:${port}`, Origin: `http://localhost:${port}` })).status).toBe(200);
  });

  test('serves no file from outside the page', async () => {
    for (const name of ['..%2F..%2F..%2Fpackage.json', '..%5Cindex.html', '%2E%2E%2Findex.html']) {
      expect((await send(port, `${base}assets/${name}`)).status, name).toBe(404);
    }
  });

  test('says so when its port is taken', () => {
    const { status, stderr } = standoff(['serve', '--port', port, '--db', join(folder, 'second.db')]);
    expect([status, stderr]).toEqual([2, `Port ${port} cannot be used: another program has it.\n`]);
  });
});

test.skipIf(process.platform === 'win32')('each run has its own token, and ends cleanly on a signal', async () => {
  const tokens = [];
  for (const signal of ['SIGINT', 'SIGTERM']) {
    const server = await serve(join(folder, 'signals.db'), { flags: ['--json'] });
    expect(Object.keys(JSON.parse(server.line))).toEqual(['url']);
    tokens.push(new URL(server.url).pathname);
    expect(await server.stop(signal)).toBe(0);
  }
  expect(tokens[0]).not.toBe(tokens[1]);
});

test('a port that cannot be one is refused', () => {
  const { status, stderr } = standoff(['serve', '--port', '70000', '--db', join(folder, 'never.db')]);
  expect([status, stderr]).toEqual([2, '--port: 70000 is not a whole number from 0 to 65535.\n']);
});
