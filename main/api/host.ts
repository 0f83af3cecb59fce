/** What the service asks of the process around it. Electron gives all of it, and `serve` only `fetch`. */

export interface FileFilter {
  name: string;
  /** Without the dot. */
  extensions: string[];
}

export interface PickRequest {
  title: string;
  kind: 'file' | 'files' | 'folder';
  filters?: FileFilter[];
}

export interface SaveRequest {
  title: string;
  fileName: string;
  filters?: FileFilter[];
}

export interface Host {
  /** A native open dialog. It gives absolute paths, and none if the user cancels. */
  pickPaths?(request: PickRequest): Promise<string[]>;
  /** A native save dialog. It gives null if the user cancels. Without it, the browser downloads the file. */
  pickSavePath?(request: SaveRequest): Promise<string | null>;
  /** For terrain downloads and the user's own map tiles. Nothing else leaves the machine. */
  fetch: (url: string, init?: RequestInit) => Promise<Response>;
}
