/** Loss fields in, the finished zone out. */
import type { MultiPolygon, Position } from 'geojson';
import { areaKm2 } from '../geo/geodesy.ts';
import type { TerrainRecord } from '../geo/profile.ts';
import { budgetOf } from '../link/budget.ts';
import { describeBudget } from '../link/describe.ts';
import { altitudeOver, heightOverSphere } from '../link/terminals.ts';
import { greatest } from '../numbers.ts';
import { horizonKm } from '../propagation/horizon.ts';
import { SOFTWARE } from '../software.ts';
import { type AreaSampling, describeGrid, describePropagation } from '../study/describe.ts';
import { horizonK, isLandOnly, modelOf } from '../study/plan.ts';
import type { Study } from '../study/schema.ts';
import type { Warning } from '../warning.ts';
import { traceFlag, traceZone } from './contour.ts';
import { disc, envelopeOf } from './envelope.ts';
import { FLAG_GAP, FLAG_VISIBLE, type LossField } from './field.ts';
import { operatingAreaFeatures } from './moving/area-features.ts';
import { reachesRim } from './range.ts';
import type { Grid, ZoneFeature, ZoneProperties, ZoneResult } from './result.ts';
import * as say from './warnings.ts';

/** A loss field with the account of how it was made. */
export interface Swept {
  field: LossField;
  grid: Grid;
  paths: number;
  /** Null unless an operating area was tried position by position. */
  sampling: AreaSampling | null;
}

export interface DrawInput {
  study: Study;
  /** The study with ΔN and N0 settled. */
  resolved: Study;
  groundM: number;
  terrain: TerrainRecord;
  draft: boolean;
  main: Swept;
  otherTimes: { timePercent: number; swept: Swept }[];
  /** Flagged with FLAG_VISIBLE, if the study asks for the line of sight. */
  sight: LossField | null;
  /** How far out high ground could still fail, where the study's own range stops short of that. */
  uncheckedToKm: number | null;
  warnings: Warning[];
}

function areaFeature(geometry: MultiPolygon, properties: ZoneProperties): ZoneFeature {
  return { type: 'Feature', properties: { ...properties, areaKm2: areaKm2(geometry) }, geometry };
}

function envelopeFeature(field: LossField, landOnly: boolean, properties: ZoneProperties & { requiredLossDb: number }) {
  const { envelopeKm, geometry } = envelopeOf(field, properties.requiredLossDb, landOnly);
  return { envelopeKm, feature: areaFeature(geometry, { ...properties, maxDistanceKm: greatest(envelopeKm) }) };
}

function horizonFeature({ resolved, groundM, main }: DrawInput): ZoneFeature {
  const k = horizonK(resolved);
  const radiusKm =
    horizonKm(heightOverSphere(resolved.radar, groundM), k) + horizonKm(heightOverSphere(resolved.interferer, 0), k);
  const label = `Radio horizon, smooth earth (k = ${k === 4 / 3 ? '4/3' : k.toFixed(2)})`;
  return areaFeature(disc(main.field.centre, radiusKm), { kind: 'horizon', label, maxDistanceKm: radiusKm });
}

function sightFeature(study: Study, sight: LossField): ZoneFeature {
  const { antennaHeightM, altitudeM } = sightTarget(study);
  const target = antennaHeightM === undefined ? `${altitudeM} m altitude` : `${antennaHeightM} m above ground`;
  return areaFeature(traceFlag(sight, FLAG_VISIBLE), { kind: 'line-of-sight', label: `Line of sight to ${target}` });
}

/** With no height of its own, the line of sight is to the interferer. */
export function sightTarget({ contours, interferer }: Study) {
  const target = contours?.lineOfSight;
  const { antennaHeightM, altitudeM } =
    (target?.antennaHeightM ?? target?.altitudeM) === undefined ? interferer : (target ?? {});
  return { antennaHeightM, altitudeM };
}

function firstGap(flags: Uint8Array, start: number, count: number): number {
  let sample = 0;
  while (sample < count && !(flags[start + sample] & FLAG_GAP)) sample++;
  return sample;
}

function nearestGapKm({ flags, samples, sampleStepM }: LossField): number | null {
  let nearest = samples;
  for (let start = 0; start < flags.length; start += samples) nearest = firstGap(flags, start, nearest);
  return nearest < samples ? ((nearest + 1) * sampleStepM) / 1000 : null;
}

/** The gaps of the widest sweep, as a feature and a warning. */
function gapsOf(input: DrawInput): { features: ZoneFeature[]; warnings: Warning[] } {
  const sweeps = [input.main, ...input.otherTimes.map((other) => other.swept)];
  const { field } = sweeps.reduce((widest, swept) => (swept.grid.rangeKm > widest.grid.rangeKm ? swept : widest));
  const nearestKm = nearestGapKm(field);
  if (nearestKm === null) return { features: [], warnings: [] };
  const feature = areaFeature(traceFlag(field, FLAG_GAP), { kind: 'terrain-gap', label: 'Land with no terrain data' });
  return { features: [feature], warnings: [say.terrainGapWarning(feature.properties.areaKm2 ?? 0, nearestKm)] };
}

/** The auxiliary envelopes and those of other time percentages. */
function furtherEnvelopes({ study, main, otherTimes }: DrawInput, requiredLossDb: number): ZoneFeature[] {
  const landOnly = isLandOnly(study);
  const auxiliary = (study.contours?.reliefDb ?? []).map((reliefDb) => {
    const label = `Auxiliary contour, ${reliefDb} dB relief`;
    return envelopeFeature(main.field, landOnly, {
      kind: 'auxiliary',
      label,
      reliefDb,
      requiredLossDb: requiredLossDb - reliefDb,
    });
  });
  const timed = otherTimes.map(({ timePercent, swept }) => {
    const label = `Coordination contour, ${timePercent} % of the time`;
    return envelopeFeature(swept.field, landOnly, { kind: 'time-percent', label, timePercent, requiredLossDb });
  });
  return [...auxiliary, ...timed].map((envelope) => envelope.feature);
}

function rangeWarnings({ study, main, otherTimes, uncheckedToKm }: DrawInput, requiredLossDb: number): Warning[] {
  const cutOff = [
    { what: 'The zone', swept: main },
    ...otherTimes.map(({ timePercent, swept }) => ({ what: `The ${timePercent} % contour`, swept })),
  ]
    .filter(({ swept }) => reachesRim(study, swept.field, requiredLossDb, isLandOnly(study)))
    .map(({ what, swept }) => say.rangeLimitWarning(what, swept.grid.rangeKm));
  if (cutOff.length > 0 || uncheckedToKm === null) return cutOff;
  return [say.rangeUncheckedWarning(main.grid.rangeKm, uncheckedToKm)];
}

export function drawZone(input: DrawInput): ZoneResult {
  const { study, main, terrain, sight } = input;
  const { field } = main;
  const budget = budgetOf(study);
  const { requiredLossDb, overloadLossDb } = budget;
  const landOnly = isLandOnly(study);
  const model = modelOf(study);
  const shared = { requiredLossDb, timePercent: model.timePercent };

  const { envelopeKm, feature: coordination } = envelopeFeature(field, landOnly, {
    kind: 'coordination',
    label: 'Coordination contour',
    ...shared,
  });
  const maxDistanceKm = greatest(envelopeKm);
  const exclusion = areaFeature(traceZone(field, requiredLossDb, landOnly), {
    kind: 'exclusion',
    label: 'Exclusion zone',
    ...shared,
    maxDistanceKm,
  });
  const features = [exclusion, coordination, ...furtherEnvelopes(input, requiredLossDb)];
  if (overloadLossDb !== null) {
    const geometry = traceZone(field, overloadLossDb, landOnly);
    features.push(
      areaFeature(geometry, { kind: 'overload', label: 'Front-end overload', requiredLossDb: overloadLossDb }),
    );
  }
  if (sight) features.push(sightFeature(study, sight));
  const gaps = gapsOf(input);
  const coordinates: Position = [field.centre.lon, field.centre.lat];
  features.push(horizonFeature(input), ...gaps.features, ...operatingAreaFeatures(study.radar), {
    type: 'Feature',
    properties: { kind: 'site', label: study.radar.name ?? 'Radar' },
    geometry: { type: 'Point', coordinates },
  });

  const warnings = [...rangeWarnings(input, requiredLossDb), ...gaps.warnings, ...input.warnings];
  if (maxDistanceKm === 0) warnings.push(say.emptyZoneWarning(study, requiredLossDb, field.sampleStepM));
  if (main.sampling) warnings.push(say.areaSampledWarning(main.sampling.positions, main.sampling.marginDb));
  if (terrain.synthetic) warnings.push(say.SYNTHETIC_TERRAIN);
  warnings.push(...terrain.assumptions.map((message) => ({ code: 'terrain-assumption', message })));
  warnings.push(...say.studyWarnings(study), ...budget.warnings);

  return {
    study,
    software: SOFTWARE,
    model,
    budget,
    inputs: [
      ...describeBudget(study),
      ...describePropagation(study, input.resolved),
      ...describeGrid(study, main.grid, main.sampling),
    ],
    centre: field.centre,
    groundHeightM: input.groundM,
    radarAltitudeM: altitudeOver(study.radar, input.groundM),
    grid: main.grid,
    terrain,
    draft: input.draft,
    requiredLossDb,
    maxDistanceKm,
    areaKm2: exclusion.properties.areaKm2 ?? 0,
    paths: input.otherTimes.reduce((sum, other) => sum + other.swept.paths, main.paths),
    warnings,
    features,
    envelopeKm,
    horizonElevationDeg: Array.from(field.horizonElevationDeg, (deg) => Math.round(deg * 1e4) / 1e4 + 0),
  };
}
