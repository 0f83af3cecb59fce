/** The page stays where it is, alone, and with no more rights than a web page that has been refused everything. */
import type { Session, WebContents } from 'electron';

export const SCHEME = 'standoff';
export const ORIGIN = `${SCHEME}://app`;

/** The trailing slash matters: without it, standoff://app.example would pass. */
const isOwn = (url: string) => url.startsWith(`${ORIGIN}/`);

/** Electron adds `initiatorOrigin`, which a page cannot forge, to all but the requests that it starts itself. */
export function isOwnRequest(request: Request & { initiatorOrigin?: string }): boolean {
  return isOwn(request.url) && (request.initiatorOrigin ?? ORIGIN) === ORIGIN;
}

export function guardContents(contents: WebContents): void {
  contents.on('will-frame-navigate', (event) => {
    // The page may reload itself.
    if (event.url !== `${ORIGIN}/`) event.preventDefault();
  });
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}

export function guardSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  // Chromium would download dictionaries, and the app makes no request unasked.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  // A download with no path set gets a save dialog.
  session.on('will-download', (event, item) => {
    if (item.getInitiatorOrigin() !== ORIGIN) event.preventDefault();
  });
}
