/** Many transmitters together: a list of stations, or a deployment. */
import { drawSettingsOf, percentLadder } from '../../src/aggregate/draws.ts';
import type { AggregateResult, Station } from '../../src/aggregate/result.ts';
import { hasOwnAntenna, studyOfStation } from '../../src/aggregate/screen.ts';
import { MAX_STATIONS } from '../../src/aggregate/stations.ts';
import { type StationPath, sumStations } from '../../src/aggregate/sum.ts';
import { interfererAntennaOf } from '../../src/antennas/interferer-antenna.ts';
import { checkRange } from '../../src/errors.ts';
import { between } from '../../src/geo/geodesy.ts';
import { modelOf } from '../../src/study/plan.ts';
import type { Study } from '../../src/study/schema.ts';
import type { Engine, JobOptions, StationPlace } from '../jobs/engine.ts';
import { paceOf } from '../jobs/pace.ts';

/** Stations whose paths can be asked for together. */
interface Batch {
  study: Study;
  percents: number[];
  members: { index: number; alone: Study; place: StationPlace }[];
}

/** The engine knows the study's antenna only. For a station's own, it gets the level gain toward the radar. */
function placeOf(station: Station, { radar, interferer }: Study): StationPlace {
  const { antennaHeightM, altitudeM, gainDbi = 0 } = interferer;
  const levelDb = hasOwnAntenna(station) ? interfererAntennaOf(interferer)?.(between(station, radar).azimuthDeg, 0) : 0;
  return { lat: station.lat, lon: station.lon, antennaHeightM, altitudeM, gainDbi: gainDbi + (levelDb ?? 0) };
}

async function batchesOf(study: Study, stations: Station[], options: JobOptions): Promise<Batch[]> {
  const batches = new Map<string, Batch>();
  const pace = paceOf('Checking stations', options);
  for (const [index, station] of stations.entries()) {
    const alone = studyOfStation(study, station);
    // An airborne station takes another model than the rest, and that has another range of percentages.
    const { id, timePercent } = modelOf(alone);
    const key = `${id} ${hasOwnAntenna(station)}`;
    const batch = batches.get(key) ?? {
      study: hasOwnAntenna(station) ? { ...study, interferer: { ...study.interferer, antenna: undefined } } : study,
      percents: [timePercent, ...(drawSettingsOf(study) ? percentLadder(alone) : [])],
      members: [],
    };
    batch.members.push({ index, alone, place: placeOf(station, alone) });
    batches.set(key, batch);
    await pace(index / stations.length);
  }
  return [...batches.values()];
}

export async function runAggregate(
  engine: Pick<Engine, 'pathLosses'>,
  study: Study,
  stations: Station[],
  options: JobOptions = {},
): Promise<AggregateResult> {
  checkRange('The number of stations,', stations.length, 0, MAX_STATIONS, '');
  const paths = new Array<StationPath>(stations.length);
  for (const batch of await batchesOf(study, stations, options)) {
    const places = batch.members.map(({ place }) => place);
    const losses = await engine.pathLosses(batch.study, places, batch.percents, options);
    for (const [i, { index, alone }] of batch.members.entries())
      paths[index] = { station: stations[index], alone, path: losses[i] };
  }
  return sumStations(study, paths, (stage) => paceOf(stage, options));
}
