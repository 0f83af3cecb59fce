/** Lets a request through only if it comes from the page that this run served. */
import { timingSafeEqual } from 'node:crypto';
import { SECURITY_HEADERS } from '../api/page.ts';

type Handler = (request: Request) => Promise<Response>;

const refusal = (message: string) => new Response(`${message}\n`, { status: 403, headers: SECURITY_HEADERS });

function isToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** The token is the first part of the path. The page's addresses are all relative, so each carries it. */
export function guard(handler: Handler, token: string, port: () => number): Handler {
  return async (request) => {
    const host = request.headers.get('host');
    const ours = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port()}`).host);
    if (host === null || !ours.includes(host)) return refusal('Standoff answers only as 127.0.0.1 or localhost.');
    const origin = request.headers.get('origin');
    if (origin !== null && origin !== `http://${host}`) return refusal('Standoff answers only its own page.');

    const url = new URL(request.url);
    const [, first, ...rest] = url.pathname.split('/');
    if (!isToken(first, token))
      return refusal('Open the whole address that Standoff printed. It changes at each start.');
    if (rest.length === 0) return new Response(null, { status: 308, headers: { Location: `/${token}/` } });
    url.pathname = `/${rest.join('/')}`;
    const { method, headers, body } = request;
    return handler(new Request(url, { method, headers, body, duplex: 'half' } as RequestInit));
  };
}
