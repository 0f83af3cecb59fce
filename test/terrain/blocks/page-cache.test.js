import { expect, test } from 'vitest';
import { PageCache } from '../../../terrain/blocks/page-cache.ts';

/** Sweeps rays over pages of 100 bytes, and counts the pages that were read and that are still held. */
function sweep(cache, rays) {
  const count = { read: 0, held: 0 };
  for (const keys of rays) {
    cache.nextRay();
    for (const key of keys) {
      if (cache.get(key)) continue;
      cache.add(key, { samples: new Uint8Array(100) }, () => count.held--);
      count.read++;
      count.held++;
    }
  }
  return count;
}

const pages = (length) => Array.from({ length }, (_, key) => key);

test('a sweep that moves on stays at the usual size', () => {
  const rays = pages(20).map((key) => [key]);
  expect(sweep(new PageCache(300, 1000), rays)).toEqual({ read: 20, held: 3 });
});

test('rays longer than the usual size read their pages once', () => {
  expect(sweep(new PageCache(300, 1000), [pages(8), pages(8), pages(8)])).toEqual({ read: 8, held: 8 });
});

test('the limit always holds', () => {
  expect(sweep(new PageCache(300, 1000), [pages(50)]).held).toBe(10);
});
