import type { Page } from './page.ts';

interface Entry {
  page: Page;
  /** The last ray that used it. */
  ray: number;
  onEvicted(page: Page): void;
}

/**
 * Pages, least recently used first out. Each ray crosses much the same pages as the one before, so a cache a little
 * too small for one ray would read them all again every time. It therefore grows past its usual size, up to a limit,
 * to keep the pages of the last two rays.
 */
export class PageCache {
  readonly #usualBytes: number;
  readonly #limitBytes: number;
  readonly #entries = new Map<number, Entry>();
  #bytes = 0;
  #ray = 0;

  constructor(usualBytes: number, limitBytes: number) {
    this.#usualBytes = usualBytes;
    this.#limitBytes = limitBytes;
  }

  nextRay(): void {
    this.#ray++;
  }

  get(key: number): Page | undefined {
    const entry = this.#entries.get(key);
    if (!entry || entry.ray === this.#ray) return entry?.page;
    entry.ray = this.#ray;
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry.page;
  }

  /** A page larger than the whole cache is still kept, alone. */
  add(key: number, page: Page, onEvicted: (page: Page) => void): void {
    this.#bytes += page.samples.buffer.byteLength;
    for (const [oldKey, oldest] of this.#entries) {
      if (this.#bytes <= (oldest.ray >= this.#ray - 1 ? this.#limitBytes : this.#usualBytes)) break;
      this.#entries.delete(oldKey);
      this.#bytes -= oldest.page.samples.buffer.byteLength;
      oldest.onEvicted(oldest.page);
    }
    this.#entries.set(key, { page, ray: this.#ray, onEvicted });
  }

  clear(): void {
    this.#entries.clear();
    this.#bytes = 0;
  }
}
