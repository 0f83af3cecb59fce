/** Which rows of an import are new. A site is known by its name and place, since radars may share either. */
import type { Warning } from '../warning.ts';
import type { Site } from './site.ts';

/** What to do with a row that has the name and place of a stored site, but other values. */
export const CHANGE_POLICIES = ['keep', 'update', 'add'] as const;
export type ChangePolicy = (typeof CHANGE_POLICIES)[number];

/** The other rows are stored already, or repeat an earlier row in full. */
export interface Merge<Stored> {
  fresh: Site[];
  changed: { stored: Stored; site: Site }[];
}

/** To a tenth of a metre, so that a list in decimal degrees meets the same list in DMS. */
export function identityOf({ name, lat, lon }: Site): string {
  return `${Math.round(lat * 1e6)} ${Math.round(lon * 1e6)} ${name.normalize('NFC').trim()}`;
}

/** A value that the row leaves out does not differ. Heights agree to a centimetre, for lists in feet. */
function agrees(stored: Site, row: Site): boolean {
  const near = (kept: number | null, given: number | null, tolerance: number) =>
    given === null || (kept !== null && Math.abs(kept - given) <= tolerance);
  return (
    stored.system === row.system &&
    near(stored.antennaHeightM, row.antennaHeightM, 0.01) &&
    near(stored.altitudeM, row.altitudeM, 0.01) &&
    near(stored.frequencyMHz, row.frequencyMHz, 1e-6)
  );
}

const valuesOf = (site: Site) => [site.system, site.antennaHeightM, site.altitudeM, site.frequencyMHz].join();

/** Each stored site answers for one row at most, so two channels of one radar stay two sites. */
export function mergeSites<Stored extends Site & { importedAs: string | null }>(
  stored: Stored[],
  rows: Site[],
): Merge<Stored> {
  const distinct = [...new Map(rows.map((site) => [JSON.stringify(site), site])).values()];
  const claimed = new Set<Stored>();

  /** Pairs rows with stored sites of their identity and `detail`, and gives the rows that are left. */
  const pair = (sites: Site[], detail: (site: Site) => string, accept: (kept: Stored, site: Site) => boolean) => {
    const candidates = new Map<string, Set<Stored>>();
    for (const kept of stored.filter((site) => !claimed.has(site))) {
      for (const identity of [identityOf(kept), kept.importedAs ?? identityOf(kept)]) {
        const key = `${detail(kept)} ${identity}`;
        candidates.set(key, (candidates.get(key) ?? new Set<Stored>()).add(kept));
      }
    }
    return sites.filter((site) => {
      const namesakes = candidates.get(`${detail(site)} ${identityOf(site)}`) ?? new Set();
      for (const kept of namesakes) {
        if (claimed.has(kept)) namesakes.delete(kept);
        else if (accept(kept, site)) {
          claimed.add(kept);
          return false;
        }
      }
      return true;
    });
  };

  const changed: Merge<Stored>['changed'] = [];
  const inexact = pair(distinct, valuesOf, () => true);
  const differing = pair(inexact, (site) => site.system, agrees);
  const fresh = pair(
    differing,
    () => '',
    (kept, site) => changed.push({ stored: kept, site }) > 0,
  );
  return { fresh, changed };
}

/** The stored site, with what the row gives in place of what it had. */
export function updatedBy(stored: Site, row: Site): Site {
  const { antennaHeightM, altitudeM } = row.antennaHeightM === null && row.altitudeM === null ? stored : row;
  return {
    ...stored,
    system: row.system,
    antennaHeightM,
    altitudeM,
    frequencyMHz: row.frequencyMHz ?? stored.frequencyMHz,
    notes: row.notes || stored.notes,
    extra: { ...stored.extra, ...row.extra },
  };
}

export function keptWarning(sites: Site[]): Warning {
  const names = sites.slice(0, 3).map(({ name }) => `"${name}"`);
  const more = sites.length > names.length ? ` and ${sites.length - names.length} more` : '';
  const message = `Stored with another system, height or frequency, and left as stored: ${names.join(', ')}${more}.`;
  return { code: 'site-differs', message };
}
