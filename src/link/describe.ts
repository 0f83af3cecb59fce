/** The radar, the interferer and the criterion as rows of a report, each with where it came from. */
import { nominalGainDbi, radarAntennaOf } from '../antennas/radar-antenna.ts';
import { CLUTTER_HEIGHT_M } from '../propagation/p2108.ts';
import { radarById } from '../radars/catalogue.ts';
import { channelsOf } from '../radars/channels.ts';
import { receiverOf } from '../radars/receiver.ts';
import type { InputRow } from '../study/input-row.ts';
import type { Interferer } from '../study/interferer.ts';
import type { StudyRadar } from '../study/radar.ts';
import { type BudgetFigures, budgetFigures, type LinkStudy } from './budget.ts';
import { LINK_DEFAULTS, RECOMMENDED_I_OVER_N_DB } from './defaults.ts';
import { figure } from './figure.ts';
import { maskOf } from './masks.ts';
import { type PresetFigure, presetById, presetSourceOf } from './presets.ts';
import { pulseTrainOf } from './pulses.ts';
import type { CurvePoint } from './spectrum.ts';

type Row = Omit<InputRow, 'section'>;
type Rows = Generator<Row>;

const row = (label: string, value: string, source: Row['source']): Row => ({ label, value, source });
const derived = (label: string, value: number, unit: string) => row(label, `${value.toFixed(2)} ${unit}`, 'derived');
/** The study's, if it gives every one of these, and otherwise an assumption. */
const chosen = (label: string, value: string, ...given: unknown[]) =>
  row(label, value, given.includes(undefined) ? 'assumption' : 'study');
const pointsText = (points: CurvePoint[]) =>
  points.map((p) => `${p.attenuationDb} dB at ${p.offsetMHz} MHz`).join(', ');

function overridable(label: string, given: number | undefined, catalogue: number, unit: string): Row {
  if (given === undefined) return row(label, `${catalogue}${unit}`, 'M.1463-3');
  return { ...row(label, `${given}${unit}`, 'study'), catalogueValue: `${catalogue}${unit}` };
}

function* radarAntennaRows(radar: StudyRadar): Rows {
  const system = radarById(radar.system);
  const given = radar.antenna ?? {};
  const antenna = radarAntennaOf(radar);
  const { pattern, steeringDeg, sector } = antenna;
  if (steeringDeg) {
    const shape = {
      aperture: 'M.1851 aperture',
      'cosecant-squared': `M.1851 cosecant-squared to ${antenna.shapedToDeg}°, null below the beam filled`,
      statistical: 'statistical model',
      'full-gain': '',
    }[pattern];
    const [lowestDeg, highestDeg] = steeringDeg;
    yield chosen('Elevation pattern', shape, given.pattern);
    if (lowestDeg === highestDeg) yield chosen('Tilt', `${lowestDeg}°`, given.tiltDeg);
    else yield chosen('Tilt', `steered from ${lowestDeg}° to ${highestDeg}°`, given.tiltDeg, given.maxTiltDeg);
  } else {
    yield row('Elevation pattern', 'full gain on every path', given.pattern === 'full-gain' ? 'study' : 'assumption');
  }
  if (antenna.pointsUp) yield row('Gain at the horizon', `${figure(nominalGainDbi(antenna), 4)} dBi`, 'assumption');
  else if (sector) yield row('Scan', `clockwise from ${given.sectorStartDeg}° to ${given.sectorEndDeg}°`, 'study');
  else yield row('Scan', 'the main beam meets every bearing', 'assumption');
  if (pattern !== 'statistical') {
    if (steeringDeg)
      yield overridable('Elevation beamwidth', given.elevationBeamwidthDeg, system.elevationBeamwidthDeg, '°');
    if (sector || given.azimuthBeamwidthDeg)
      yield overridable('Azimuth beamwidth', given.azimuthBeamwidthDeg, system.azimuthBeamwidthDeg, '°');
    if (steeringDeg || sector) {
      yield chosen(
        'Side lobes',
        `M.1851 peak envelope, taper n = ${antenna.taper.n}, floor ${antenna.taper.floorDb} dB`,
        given.sideLobeDb,
      );
    }
  }
  if (antenna.fenceLossDb)
    yield row('Clutter fence', `${antenna.fenceLossDb} dB below ${LINK_DEFAULTS.fenceTopDeg}°`, 'study');
}

function* radarRows({ radar, interferer }: LinkStudy, figures: BudgetFigures): Rows {
  const system = radarById(radar.system);
  const { mode } = receiverOf(radar);
  yield row('System', `${system.name} of Rec. ITU-R M.1463-3`, 'study');
  if (system.modes.length > 1) yield chosen('Mode', mode.name, radar.mode);
  yield row('Position', `${figure(radar.lat, 9)}°, ${figure(radar.lon, 9)}° (WGS84)`, 'study');
  if (radar.altitudeM === undefined) yield row('Antenna height', `${radar.antennaHeightM} m above ground`, 'study');
  else yield row('Altitude', `${radar.altitudeM} m above sea level`, 'study');
  yield row('Frequency', `${radar.frequencyMHz} MHz`, 'study');
  const channels = channelsOf(radar).map(({ fromMHz, toMHz }) =>
    fromMHz === toMHz ? figure(fromMHz) : `${figure(fromMHz)} to ${figure(toMHz)}`,
  );
  if (interferer.frequencyMHz !== undefined && channels.join() !== figure(radar.frequencyMHz)) {
    yield chosen('Channels protected', `${channels.join(', ')} MHz`, radar.agile ?? radar.otherFrequenciesMHz);
  }
  yield overridable('Receive gain', radar.receiveGainDbi, mode.receiveGainDbi, ' dBi');
  yield overridable('IF bandwidth', radar.ifBandwidthMHz, mode.ifBandwidthMHz, ' MHz');
  yield overridable('Noise figure', radar.noiseFigureDb, system.noiseFigureDb, ' dB');
  yield derived('Noise', figures.noiseDbm, 'dBm');
  yield chosen('Feeder loss', `${radar.feederLossDb ?? 0} dB`, radar.feederLossDb);
  yield* radarAntennaRows(radar);

  const { points, slopeDbPerDecade, floorDb, acsDb } = radar.selectivity ?? {};
  if (figures.rejection.mask && points?.length) {
    yield row('IF selectivity', pointsText(points), 'study');
  } else if (figures.rejection.mask) {
    const slope = slopeDbPerDecade ?? LINK_DEFAULTS.selectivitySlopeDbPerDecade;
    yield chosen(
      'IF selectivity',
      `${slope} dB a decade, to a floor of ${floorDb ?? LINK_DEFAULTS.selectivityFloorDb} dB`,
      slopeDbPerDecade,
      floorDb,
    );
  }
  if (figures.rejection.mask === 'aclr' && acsDb !== undefined) yield row('ACS', `${acsDb} dB`, 'study');
  if (radar.overload) {
    const { compressionDbm, amplifierGainDb, backOffDb = 0, rfRejectionDb = 0 } = radar.overload;
    const parts = `compression ${compressionDbm} dBm, gain ${amplifierGainDb} dB, back-off ${backOffDb} dB, RF rejection ${rfRejectionDb} dB`;
    yield row('Overload limit', `${figure(figures.overloadLimitDbm ?? Number.NaN)} dBm (${parts})`, 'study');
  }
}

/** A figure that is still a preset's is marked with its document, or as an example. */
function presetRow(interferer: Interferer, key: PresetFigure, label: string, value: string): Row {
  const origin = presetSourceOf(interferer, key);
  if (origin === null) return chosen(label, value, interferer[key]);
  if (origin.endsWith('M.1463-3')) return row(label, value, 'M.1463-3');
  return row(label, `${value} (${origin})`, origin === 'example' ? 'assumption' : 'study');
}

const PATTERN_NAMES = { f699: 'F.699', f1245: 'F.1245', 'f1336-omni': 'F.1336 omni', 'f1336-sector': 'F.1336 sector' };

function patternText({ antenna }: Interferer): string {
  if (!antenna?.pattern || antenna.pattern === 'full-gain') return 'full e.i.r.p. toward the radar';
  const { pattern, azimuthDeg, downtiltDeg, sectors = 1, sideLobes = 'peak' } = antenna;
  const parts = [
    PATTERN_NAMES[pattern],
    pattern === 'f1336-sector' && `${antenna.beamwidthDeg ?? LINK_DEFAULTS.sectorBeamwidthDeg}° wide`,
    sectors > 1 && `${sectors} sectors`,
    pattern.startsWith('f1336') && `${sideLobes} side lobes`,
    pattern !== 'f1336-omni' && (azimuthDeg === undefined ? 'turned to the radar' : `azimuth ${azimuthDeg}°`),
    downtiltDeg === undefined
      ? 'tilted along the path'
      : `${antenna.electricalTilt ? 'electrical ' : ''}downtilt ${downtiltDeg}°`,
  ];
  return parts.filter(Boolean).join(', ');
}

function* spectrumRows({ radar, interferer }: LinkStudy, { rejection }: BudgetFigures): Rows {
  const { emission = {}, frequencyMHz } = interferer;
  yield chosen(
    'Frequency',
    frequencyMHz === undefined ? `on tune, ${radar.frequencyMHz} MHz` : `${frequencyMHz} MHz`,
    frequencyMHz,
  );
  if (interferer.rejectionDb !== undefined) return yield row('Rejection', `${interferer.rejectionDb} dB`, 'study');
  if (rejection.mask) {
    const detail = { points: pointsText(emission.points ?? []), aclr: `ACLR ${emission.aclrDb} dB` }[
      rejection.mask as string
    ];
    // A built-in shape is this project's reading of a standard, whoever chose it.
    yield row('Emission mask', detail ?? `built-in ${rejection.mask} shape`, detail ? 'study' : 'assumption');
  }
  if (rejection.mask && rejection.mask !== 'aclr' && rejection.offsetMHz > 0) {
    const tailDb = maskOf(interferer, rejection.mask).curve.at(-1)?.attenuationDb ?? 0;
    const level =
      emission.spuriousDbmPerMHz ?? (/digital|lte/.test(rejection.mask) ? LINK_DEFAULTS.spuriousDbmPerMHz : undefined);
    const text =
      level === undefined
        ? rejection.mask === 'rectangle'
          ? 'nothing'
          : `${tailDb.toFixed(1)} dB down`
        : `${level} dBm/MHz, ${tailDb.toFixed(1)} dB down`;
    yield chosen('Beyond the mask', text, emission.spuriousDbmPerMHz);
  }
  if (rejection.offsetMHz > 0)
    yield row(
      'Worst channel',
      `${figure(rejection.channelMHz)} MHz, ${figure(rejection.offsetMHz, 5)} MHz away`,
      'derived',
    );
  yield derived(interferer.pulse ? 'Rejection of peak power' : 'Rejection', rejection.totalDb, 'dB');
}

function* surroundingsRows({ radar, interferer }: LinkStudy): Rows {
  const { clutter, building } = interferer;
  if (clutter && radarById(radar.system).platform === 'airborne') {
    yield row('Clutter', 'none toward an aircraft', 'assumption');
  } else if (clutter?.model === 'statistical') {
    yield chosen(
      'Clutter',
      `P.2108-1 statistical, ${clutter.locationPercent ?? LINK_DEFAULTS.locationPercent} % of locations`,
      clutter.locationPercent,
    );
  } else if (clutter) {
    const { type = LINK_DEFAULTS.clutterType, streetWidthM = LINK_DEFAULTS.streetWidthM } = clutter;
    yield chosen(
      'Clutter',
      `P.2108-1 height gain, ${type}, ${clutter.heightM ?? CLUTTER_HEIGHT_M[type]} m high, streets ${streetWidthM} m wide`,
      clutter.type,
    );
  }
  if (building) {
    const percent = building.probabilityPercent ?? LINK_DEFAULTS.buildingPercent;
    yield chosen('Building entry', `P.2109-1, ${building.type}, ${percent} % probability`, building.probabilityPercent);
  }
  if (interferer.otherLossDb) yield row('Other loss', `${interferer.otherLossDb} dB`, 'study');
}

function* pulseRows(interferer: Interferer, { pulse, rejection }: BudgetFigures): Rows {
  const train = pulseTrainOf(interferer);
  const given = interferer.pulse;
  if (!train || !pulse || !given) return;
  const pulses = train.pulses.map(
    ({ widthUs, chirpMHz }) => `${widthUs} µs${chirpMHz ? ` chirped ${chirpMHz} MHz` : ''}`,
  );
  yield row('Pulses', pulses.join(', '), given.widthUs === undefined ? 'M.1463-3' : 'study');
  yield row('Repetition rate', `${train.repetitionPps} pps`, given.repetitionPps === undefined ? 'M.1463-3' : 'study');
  if (rejection.mask === 'radar')
    yield chosen('Rise time', `${given.riseTimeUs ?? LINK_DEFAULTS.riseTimeUs} µs`, given.riseTimeUs);
  yield row('Duty cycle', `${figure(pulse.dutyPercent, 3)} %`, 'derived');
  yield row(
    'Range cells hit',
    `${figure(pulse.cellsHitPercent, 4)} %, if the repetition rates are unrelated`,
    'derived',
  );
  yield chosen(
    "Victim's detector",
    `${pulse.hitsNeeded} of ${pulse.pulsesIntegrated}`,
    given.hitsNeeded,
    given.pulsesIntegrated,
  );
  yield row('Chance of a false target in a cell', `${figure(pulse.falseTargetPercent, 3)} %`, 'derived');
}

function* interfererRows(study: LinkStudy, figures: BudgetFigures): Rows {
  const { interferer } = study;
  const marked = presetRow.bind(null, interferer);
  if (interferer.preset !== undefined) yield row('Preset', presetById(interferer.preset).name, 'study');
  yield marked('eirpDbm', interferer.pulse ? 'Peak e.i.r.p.' : 'E.i.r.p.', `${interferer.eirpDbm} dBm`);
  yield marked('bandwidthMHz', 'Bandwidth', `${interferer.bandwidthMHz} MHz`);
  if (interferer.altitudeM === undefined)
    yield marked('antennaHeightM', 'Antenna height', `${interferer.antennaHeightM} m above ground`);
  else yield marked('altitudeM', 'Altitude', `${interferer.altitudeM} m above sea level`);
  yield chosen('Placement', interferer.placement === 'land' ? 'on land' : 'anywhere', interferer.placement);
  yield marked('gainDbi', 'Antenna gain', `${interferer.gainDbi ?? 0} dBi`);
  if (interferer.feederLossDb) yield marked('feederLossDb', 'Feeder loss', `${interferer.feederLossDb} dB`);
  yield marked('antenna', 'Antenna pattern', patternText(interferer));
  yield* spectrumRows(study, figures);
  yield* surroundingsRows(study);
  yield* pulseRows(interferer, figures);
}

function* criterionRows({ criterion = {} }: LinkStudy, figures: BudgetFigures): Rows {
  const { iOverNDb = RECOMMENDED_I_OVER_N_DB, sharePercent, safetyMarginDb } = criterion;
  if (figures.pulse) {
    const whose = iOverNDb > RECOMMENDED_I_OVER_N_DB ? ", the analyst's own limit for asynchronous pulses" : '';
    yield row('Peak I/N', `${iOverNDb} dB${whose}`, 'assumption');
  } else {
    yield overridable(
      'I/N',
      iOverNDb === RECOMMENDED_I_OVER_N_DB ? undefined : iOverNDb,
      RECOMMENDED_I_OVER_N_DB,
      ' dB',
    );
  }
  yield chosen('Share', `${sharePercent ?? 100} %`, sharePercent);
  yield chosen('Safety margin', `${safetyMarginDb ?? 0} dB`, safetyMarginDb);
  yield derived('Interference limit', figures.thresholdDbm, 'dBm');
  yield derived('Required loss', figures.requiredLossDb, 'dB');
}

export function describeBudget(study: LinkStudy): InputRow[] {
  const figures = budgetFigures(study);
  const section = (name: InputRow['section'], rows: Rows) => [...rows].map((each) => ({ section: name, ...each }));
  return [
    ...section('Radar', radarRows(study, figures)),
    ...section('Interferer', interfererRows(study, figures)),
    ...section('Criterion', criterionRows(study, figures)),
  ];
}
