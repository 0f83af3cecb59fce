/** What the schema cannot see in the radar, the interferer and the criterion. */
import { closest } from 'fastest-levenshtein';
import { radarAntennaOf } from '../antennas/radar-antenna.ts';
import { findRadar, RADAR_IDS, type Radar } from '../radars/catalogue.ts';
import { areaParts } from '../study/area-parts.ts';
import type { Interferer } from '../study/interferer.ts';
import type { StudyRadar } from '../study/radar.ts';
import type { Study } from '../study/schema.ts';
import type { Problem } from '../study/schema-problems.ts';
import { RECOMMENDED_I_OVER_N_DB } from './defaults.ts';
import { figure } from './figure.ts';
import { MASK_BANDWIDTH_MHZ } from './masks.ts';
import { INTERFERER_PRESETS } from './presets.ts';
import { dutyPercent, LOW_DUTY_PERCENT, pulseEffectsOf, pulseTrainOf } from './pulses.ts';
import type { CurvePoint } from './spectrum.ts';

type Problems = Generator<Problem>;

function unknown(path: string, given: string, kind: string, known: string[]): Problem {
  const lower = given.toLowerCase();
  const nearest = known.find((id) => id.endsWith(`-${lower}`)) ?? closest(lower, known);
  return { path, message: `"${given}" is not ${kind}. Did you mean "${nearest}"?` };
}

function* heightProblems(path: string, end: StudyRadar | Interferer): Problems {
  if (end.antennaHeightM === undefined && end.altitudeM === undefined) {
    yield {
      path: `${path}.antennaHeightM`,
      message: 'give antennaHeightM (above ground) or altitudeM (above sea level).',
    };
  } else if (end.antennaHeightM !== undefined && end.altitudeM !== undefined) {
    yield { path: `${path}.altitudeM`, message: 'give antennaHeightM or altitudeM, not both.' };
  }
}

/** Keys that would have no effect are refused, so that nobody believes they had one. */
function* unused<Group extends object>(
  path: string,
  group: Group,
  keys: (keyof Group & string)[],
  reason: string,
): Problems {
  for (const key of keys) {
    if (group[key] !== undefined && group[key] !== false) yield { path: `${path}.${key}`, message: reason };
  }
}

function* curveProblems(path: string, points: CurvePoint[]): Problems {
  const back = points.findIndex(({ offsetMHz }, i) => i > 0 && offsetMHz < points[i - 1].offsetMHz);
  if (back > 0) yield { path: `${path}.${back}.offsetMHz`, message: 'offsets must rise from one point to the next.' };
  else if (!points.at(-1)?.offsetMHz) yield { path, message: 'give at least one point beyond 0 MHz.' };
}

function* antennaProblems(radar: StudyRadar, system: Radar): Problems {
  const path = 'radar.antenna';
  const given = radar.antenna ?? {};
  const { pattern, steeringDeg, elevationBeamwidthDeg, shapedToDeg } = radarAntennaOf(radar);
  if ((given.sectorStartDeg === undefined) !== (given.sectorEndDeg === undefined)) {
    const missing = given.sectorStartDeg === undefined ? 'sectorStartDeg' : 'sectorEndDeg';
    yield { path: `${path}.${missing}`, message: 'a sector scan needs both its start and its end.' };
  }
  if (system.pointsUp) yield* unused(path, given, ['sectorStartDeg'], 'a wind profiler does not scan in azimuth.');
  if (given.pattern === 'full-gain')
    yield* unused(path, given, ['tiltDeg', 'maxTiltDeg'], 'the full-gain pattern has no tilt.');
  else if (!steeringDeg) yield* unused(path, given, ['maxTiltDeg'], 'give tiltDeg too, for the lowest beam.');
  if (!steeringDeg) return;
  const [lowestDeg, highestDeg] = steeringDeg;
  if (highestDeg < lowestDeg)
    yield { path: `${path}.maxTiltDeg`, message: `${highestDeg} is below the tilt, ${lowestDeg}°.` };
  const halfDeg = elevationBeamwidthDeg / 2;
  if (pattern === 'cosecant-squared' && !(highestDeg + halfDeg > 0 && highestDeg + halfDeg < shapedToDeg)) {
    yield {
      path: `${path}.${given.maxTiltDeg === undefined ? 'tiltDeg' : 'maxTiltDeg'}`,
      message: `${highestDeg} is not between ${-halfDeg} and ${figure(shapedToDeg - halfDeg)}°, the tilts for which M.1851 shapes this cosecant-squared beam.`,
    };
  }
}

function* radarProblems(radar: StudyRadar): Problems {
  yield* heightProblems('radar', radar);
  const system = findRadar(radar.system);
  if (!system) return yield unknown('radar.system', radar.system, 'a radar of M.1463-3', RADAR_IDS);

  const { name, minFrequencyMHz, maxFrequencyMHz, maxAltitudeM = Infinity } = system;
  for (const [i, frequencyMHz] of [radar.frequencyMHz, ...(radar.otherFrequenciesMHz ?? [])].entries()) {
    if (frequencyMHz >= minFrequencyMHz && frequencyMHz <= maxFrequencyMHz) continue;
    yield {
      path: i === 0 ? 'radar.frequencyMHz' : `radar.otherFrequenciesMHz.${i - 1}`,
      message: `${frequencyMHz} is outside ${minFrequencyMHz} to ${maxFrequencyMHz} MHz, the range of ${name}.`,
    };
  }
  for (const key of ['antennaHeightM', 'altitudeM'] as const) {
    if ((radar[key] ?? 0) <= maxAltitudeM) continue;
    yield {
      path: `radar.${key}`,
      message: `${radar[key]} is above ${maxAltitudeM} m, the ceiling of ${name} in M.1463-3.`,
    };
  }
  if (radar.selectivity?.points?.length) {
    yield* curveProblems('radar.selectivity.points', radar.selectivity.points);
    yield* unused(
      'radar.selectivity',
      radar.selectivity,
      ['slopeDbPerDecade', 'floorDb'],
      'the measured response replaces this.',
    );
  }
  const modes = system.modes.map(({ id }) => id);
  if (radar.mode !== undefined && !modes.includes(radar.mode)) {
    return yield {
      path: 'radar.mode',
      message: `"${radar.mode}" is not a mode of ${name}, which has ${modes.join(', ')}.`,
    };
  }
  yield* antennaProblems(radar, system);
}

/** Below these gains the formulas give side lobes above the main beam. */
const LEAST_GAIN_DBI = { f699: 10, f1245: 10, 'f1336-omni': 0, 'f1336-sector': 8 };

function* patternProblems({ antenna, gainDbi }: Interferer): Problems {
  if (!antenna) return;
  const path = 'interferer.antenna';
  const { pattern = 'full-gain' } = antenna;
  if (pattern === 'full-gain') {
    // Naming the full-gain pattern sets the aim aside on purpose.
    if (!antenna.pattern) yield* unused(path, antenna, ['azimuthDeg', 'downtiltDeg'], 'this needs an antenna pattern.');
    return;
  }
  if (gainDbi === undefined) {
    yield { path: 'interferer.gainDbi', message: `the ${pattern} pattern needs the antenna's gain.` };
  } else if (gainDbi < LEAST_GAIN_DBI[pattern]) {
    yield {
      path: 'interferer.gainDbi',
      message: `${gainDbi} is outside ${LEAST_GAIN_DBI[pattern]} to 48 dBi, the range of the ${pattern} pattern.`,
    };
  }
}

function* emissionProblems({ emission, bandwidthMHz, pulse }: Interferer): Problems {
  if (!emission) return;
  const path = 'interferer.emission';
  const { mask, points = [] } = emission;
  if (mask === 'points') yield* curveProblems(`${path}.points`, points);
  else if (points.length > 0) yield { path: `${path}.points`, message: 'set mask to "points" to use these.' };
  if (mask !== 'aclr') yield* unused(path, emission, ['aclrDb'], 'set mask to "aclr" to use this.');
  else if (emission.aclrDb === undefined) yield { path: `${path}.aclrDb`, message: 'the aclr mask needs this.' };
  if (mask === 'radar' && !pulse) yield { path: `${path}.mask`, message: 'the radar mask needs interferer.pulse.' };
  const [leastMHz, mostMHz] = (mask && MASK_BANDWIDTH_MHZ[mask]) || [0, Infinity];
  if (bandwidthMHz < leastMHz || bandwidthMHz > mostMHz) {
    const range = leastMHz === mostMHz ? leastMHz : `${leastMHz} to ${mostMHz}`;
    yield { path: 'interferer.bandwidthMHz', message: `the ${mask} mask holds for ${range} MHz, not ${bandwidthMHz}.` };
  }
}

function* pulseProblems(interferer: Interferer, iOverNDb: number): Problems {
  const { pulse } = interferer;
  if (!pulse) return;
  const path = 'interferer.pulse';
  if (pulse.system === undefined) {
    const missing = (['widthUs', 'repetitionPps'] as const).find((key) => pulse[key] === undefined);
    if (missing) return yield { path: `${path}.${missing}`, message: 'give this, or the radar whose pulses they are.' };
  } else if (!findRadar(pulse.system)) {
    return yield unknown(`${path}.system`, pulse.system, 'a radar of M.1463-3', RADAR_IDS);
  }
  if (pulse.widthUs === undefined) yield* unused(path, pulse, ['chirpMHz'], 'give widthUs too.');
  const effects = pulseEffectsOf(interferer, 1);
  if (effects && effects.hitsNeeded > effects.pulsesIntegrated) {
    yield {
      path: `${path}.hitsNeeded`,
      message: `${effects.hitsNeeded} hits cannot fall in ${effects.pulsesIntegrated} pulses.`,
    };
  }
  const train = pulseTrainOf(interferer);
  const duty = train ? dutyPercent(train) : 0;
  if (duty > 100)
    yield { path: `${path}.repetitionPps`, message: `the pulses overlap: the duty cycle is ${figure(duty, 3)} %.` };
  if (iOverNDb > RECOMMENDED_I_OVER_N_DB && duty >= LOW_DUTY_PERCENT) {
    yield {
      path: 'criterion.iOverNDb',
      message: `a limit above -6 dB is allowed only below ${LOW_DUTY_PERCENT} % duty, and these pulses have ${figure(duty, 3)} %.`,
    };
  }
}

function* interfererProblems(interferer: Interferer): Problems {
  yield* heightProblems('interferer', interferer);
  yield* patternProblems(interferer);
  yield* emissionProblems(interferer);
  const { preset, clutter } = interferer;
  const presets = INTERFERER_PRESETS.map(({ id }) => id);
  if (preset !== undefined && !presets.includes(preset))
    yield unknown('interferer.preset', preset, 'a preset', presets);
  if (!clutter) return;
  if (interferer.altitudeM !== undefined) {
    yield { path: 'interferer.clutter', message: 'clutter needs a height above the ground: give antennaHeightM.' };
  } else if (clutter.model === 'statistical' && (interferer.antennaHeightM ?? 0) > CLUTTER_CEILING_M) {
    yield {
      path: 'interferer.clutter.model',
      message: `the statistical model is for antennas among the buildings, at ${CLUTTER_CEILING_M} m or less.`,
    };
  }
}

/** The tallest clutter of P.2108-1, that of dense urban ground. */
const CLUTTER_CEILING_M = 20;

function* deploymentProblems({ aggregate }: Pick<Study, 'aggregate'>): Problems {
  const deployment = aggregate?.deployment;
  if (!deployment) return;
  if ((deployment.densityPerKm2 === undefined) === (deployment.cellSpacingKm === undefined)) {
    yield { path: 'aggregate.deployment.densityPerKm2', message: 'give either densityPerKm2 or cellSpacingKm.' };
  }
  if (deployment.area && areaParts(deployment.area).tracks.length > 0) {
    yield { path: 'aggregate.deployment.area', message: 'a deployment needs polygons, not lines.' };
  }
}

export function budgetProblems(study: Pick<Study, 'radar' | 'interferer' | 'criterion' | 'aggregate'>): Problem[] {
  return [
    ...radarProblems(study.radar),
    ...interfererProblems(study.interferer),
    ...pulseProblems(study.interferer, study.criterion?.iOverNDb ?? RECOMMENDED_I_OVER_N_DB),
    ...deploymentProblems(study),
  ];
}
