import { findEmptyZone, RIM_LOAD } from '../../src/aggregate/deployment.ts';
import { describeDeployment, rimWarning } from '../../src/aggregate/describe.ts';
import { areaKm2 } from '../../src/geo/geodesy.ts';
import { greatest } from '../../src/numbers.ts';
import { MAX_RANGE_KM } from '../../src/study/grid.ts';
import type { Study } from '../../src/study/schema.ts';
import { envelopeOf } from '../../src/zones/envelope.ts';
import { reachesRim, roundRangeKm } from '../../src/zones/range.ts';
import type { ZoneFeature, ZoneRun } from '../../src/zones/result.ts';
import { rangeLimitWarning } from '../../src/zones/warnings.ts';
import type { Engine, JobOptions } from '../jobs/engine.ts';
import { paceOf } from '../jobs/pace.ts';

type Zones = Pick<Engine, 'zone'>;

/** Only the loss field is wanted, on steps that suit the longer range. */
function studyOutTo(study: Study, rangeKm: number): Study {
  return {
    ...study,
    contours: undefined,
    propagation: { ...study.propagation, otherTimePercents: undefined },
    grid: { ...study.grid, rangeKm, profileStepM: undefined, sampleStepM: undefined },
  };
}

/** Many stations reach farther than one. Unless the study fixes the range, it grows until the rim stops counting. */
async function sumFarEnough(engine: Zones, first: ZoneRun, { signal, onProgress }: JobOptions) {
  const { study, draft } = first.result;
  const sum = async (run: ZoneRun) => {
    const zone = await findEmptyZone(study, run.field, paceOf('Summing the deployment', { signal, onProgress }));
    const cutOff = reachesRim(study, zone.field, zone.requiredLossDb, false);
    const { rangeKm } = run.result.grid;
    const isShort = (cutOff || zone.rimLoad > RIM_LOAD) && study.grid?.rangeKm === undefined && rangeKm < MAX_RANGE_KM;
    return { run, zone, cutOff, rangeKm, isShort };
  };
  const sumOutTo = async (rangeKm: number, draft: boolean) =>
    sum(await engine.zone(studyOutTo(study, rangeKm), { signal, onProgress, draft }));

  let last = await sum(first);
  while (last.isShort) {
    do last = await sumOutTo(roundRangeKm(1.4 * last.rangeKm), true);
    while (last.isShort);
    if (!draft) last = await sumOutTo(last.rangeKm, false);
  }
  return last;
}

/** Adds the aggregate zone, with its inputs and warnings, if the study describes a deployment. */
export async function runAggregateZone(engine: Zones, run: ZoneRun, options: JobOptions = {}): Promise<ZoneRun> {
  const { result } = run;
  if (!result.study.aggregate?.deployment) return run;
  const { run: widest, zone, cutOff, rangeKm } = await sumFarEnough(engine, run, options);
  const { envelopeKm, geometry } = envelopeOf(zone.field, zone.requiredLossDb, false);
  const feature: ZoneFeature = {
    type: 'Feature',
    properties: {
      kind: 'aggregate',
      label: 'Aggregate zone',
      requiredLossDb: zone.requiredLossDb,
      timePercent: result.model.timePercent,
      maxDistanceKm: greatest(envelopeKm),
      areaKm2: areaKm2(geometry),
    },
    geometry,
  };

  // The terrain, and the gaps in it, are those of the wider sweep.
  const wider = widest.result.grid.rangeKm > result.grid.rangeKm ? widest.result : result;
  const isGap = ({ properties }: ZoneFeature) => properties.kind === 'terrain-gap';
  const gaps = wider.features.some(isGap) ? wider : result;
  const others = result.features.filter((other) => !isGap(other) && other.properties.kind !== 'site');
  const sites = result.features.filter(({ properties }) => properties.kind === 'site');
  return {
    ...run,
    result: {
      ...result,
      terrain: wider.terrain.files.length > result.terrain.files.length ? wider.terrain : result.terrain,
      features: [...others, feature, ...gaps.features.filter(isGap), ...sites],
      inputs: [...result.inputs, ...describeDeployment(result.study, zone, rangeKm)],
      warnings: [
        ...result.warnings.filter(({ code }) => code !== 'terrain-gap'),
        ...gaps.warnings.filter(({ code }) => code === 'terrain-gap'),
        ...(cutOff ? [rangeLimitWarning('The aggregate zone', rangeKm)] : []),
        ...(zone.rimLoad > RIM_LOAD ? [rimWarning(zone, rangeKm)] : []),
      ],
    },
  };
}
