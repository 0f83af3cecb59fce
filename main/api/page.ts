/** The built page, and the headers that every answer carries. */
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { type Context, Hono } from 'hono';
import { appPath } from '../paths.ts';

export const SECURITY_HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

async function send(c: Context, ...parts: string[]): Promise<Response> {
  const path = appPath('dist/renderer', ...parts);
  const bytes = await readFile(path).catch(() => null);
  if (!bytes) return c.text('This part of the page is missing. Build it with "npm run build".', 404);
  return c.body(bytes, 200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' });
}

export const pageRoutes = new Hono()
  .get('/', (c) => send(c, 'index.html'))
  .get('/index.html', (c) => send(c, 'index.html'))
  .get('/assets/:name{[\\w-]+\\.[a-z]+}', (c) => send(c, 'assets', c.req.param('name')));
