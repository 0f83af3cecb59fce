/** What `import … from 'standoff'` offers. Whatever is named here keeps working in later releases. */
/// <reference types="node" preserve="true" />
import type { Study } from '../src/study/schema.ts';
import type { ZoneRun } from '../src/zones/result.ts';
import { Engine, type ZoneOptions } from './jobs/engine.ts';
import { computeZone } from './jobs/run-study.ts';

export { CancelledError, InputError } from '../src/errors.ts';
export { COASTAL_LAND, INLAND, SEA } from '../src/geo/climate-zones.ts';
export type { LatLon } from '../src/geo/geodesy.ts';
export { type Budget, budgetOf } from '../src/link/budget.ts';
export type { LinkReport } from '../src/link/report.ts';
export { freeSpaceLossDb } from '../src/propagation/free-space.ts';
export { horizonKm } from '../src/propagation/horizon.ts';
export { type P452Path, type P452Result, p452Loss } from '../src/propagation/p452/path.ts';
export { type P528Path, type P528Result, p528Loss } from '../src/propagation/p528/index.ts';
export { RADARS, radarById } from '../src/radars/catalogue.ts';
export { parseStudy } from '../src/study/parse.ts';
export type { Warning } from '../src/warning.ts';
export type { ZoneFeature, ZoneResult } from '../src/zones/result.ts';
export type { Format } from './filing/formats.ts';
export type { EngineOptions } from './jobs/engine.ts';
export { readStudyFile } from './study-file.ts';
export { computeZone, Engine, type Study, type ZoneOptions, type ZoneRun };

/** One study, on an engine of its own. To run several, make one `Engine` and call `computeZone`. */
export async function runStudy(study: Study, options: ZoneOptions = {}): Promise<ZoneRun> {
  const engine = new Engine({ keptBytes: 0, foreground: true, sweepsHere: true });
  try {
    return await computeZone(engine, study, options);
  } finally {
    await engine.close();
  }
}
