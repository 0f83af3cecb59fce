import type { MenuCommandId } from './menu.ts';

const LONGEST_WAIT_MS = 20_000;

/** Carries commands from the native menus to the page, which keeps one request open for them. */
export class MenuQueue {
  readonly #waiting: MenuCommandId[] = [];
  #answer: ((commands: MenuCommandId[]) => void) | null = null;

  send(id: MenuCommandId): void {
    this.#waiting.push(id);
    this.#answer?.(this.#waiting.splice(0));
  }

  /** Ends the open request, with nothing. */
  release(): void {
    this.#answer?.([]);
  }

  async next(): Promise<MenuCommandId[]> {
    // A page that has been reloaded leaves its request behind.
    this.release();
    if (this.#waiting.length > 0) return this.#waiting.splice(0);
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.release(), LONGEST_WAIT_MS).unref();
      this.#answer = (commands) => {
        clearTimeout(timer);
        this.#answer = null;
        resolve(commands);
      };
    });
  }
}
