import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';

/** Where the database and downloaded terrain live. The app and the command line share it. */
export function dataFolder(env = process.env, platform = process.platform): string {
  if (env.STANDOFF_DATA) return resolve(env.STANDOFF_DATA);
  // Not the roaming profile: it may lie on a network share, where SQLite cannot lock safely.
  if (platform === 'win32') return join(env.LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'Standoff');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Standoff');
  const shared = env.XDG_DATA_HOME;
  return join(shared && isAbsolute(shared) ? shared : join(homedir(), '.local', 'share'), 'standoff');
}

export function defaultDatabaseFile(): string {
  return join(dataFolder(), 'standoff.db');
}
