/** The attributes that travel with every feature of a GIS file. Their names are a public format. */
import { receiverOf } from '../radars/receiver.ts';
import type { ZoneProperties, ZoneResult } from '../zones/result.ts';
import type { FeatureKind } from './palette.ts';
import { codesText, messagesText, nameOf, terrainText } from './wording.ts';

export type Value = string | number | null;
export type Attributes = Record<string, Value> & { kind: FeatureKind; label: string };

export interface Column {
  name: string;
  /** For a shapefile, which allows ten characters. */
  short: string;
  numeric: boolean;
}

type Source = Column & { of(result: ZoneResult, own: ZoneProperties): Value | undefined };

const text = (name: string, short: string, of: Source['of']): Source => ({ name, short, numeric: false, of });
const number = (name: string, short: string, of: Source['of']): Source => ({ name, short, numeric: true, of });

const rowsText = (rows: ZoneResult['inputs']) =>
  rows.map(({ section, label, value }) => `${section}, ${label}: ${value}`).join('; ');

const SOURCES: Source[] = [
  text('kind', 'kind', (_, own) => own.kind),
  text('label', 'label', (_, own) => own.label),
  text('study', 'study', nameOf),
  text('radar', 'radar', ({ study }) => study.radar.name),
  number('areaKm2', 'area_km2', (_, own) => own.areaKm2),
  number('maxDistanceKm', 'max_km', (_, own) => own.maxDistanceKm),
  number('requiredLossDb', 'req_db', (result, own) => own.requiredLossDb ?? result.requiredLossDb),
  number('reliefDb', 'relief_db', (_, own) => own.reliefDb),
  text('warningCodes', 'warn_codes', ({ warnings }) => codesText(warnings)),
  text('warnings', 'warnings', ({ warnings }) => messagesText(warnings)),
  text('system', 'system', ({ study }) => study.radar.system),
  number('radarLat', 'radar_lat', ({ centre }) => centre.lat),
  number('radarLon', 'radar_lon', ({ centre }) => centre.lon),
  number('groundHeightM', 'ground_m', (result) => result.groundHeightM),
  number('radarHeightM', 'radar_agl', ({ study }) => study.radar.antennaHeightM),
  number('radarAltitudeM', 'radar_asl', (result) => result.radarAltitudeM),
  number('frequencyMHz', 'freq_mhz', ({ study }) => study.radar.frequencyMHz),
  number('receiveGainDbi', 'gain_dbi', ({ budget }) => budget.receiveGainDbi),
  number('ifBandwidthMHz', 'if_mhz', ({ study }) => receiverOf(study.radar).ifBandwidthMHz),
  number('noiseDbm', 'noise_dbm', ({ budget }) => budget.noiseDbm),
  number('iOverNDb', 'i_n_db', ({ budget }) => budget.limitIOverNDb),
  number('thresholdDbm', 'limit_dbm', ({ budget }) => budget.thresholdDbm),
  number('eirpDbm', 'eirp_dbm', ({ budget }) => budget.eirpDbm),
  number('bandwidthMHz', 'bw_mhz', ({ study }) => study.interferer.bandwidthMHz),
  number('interfererFrequencyMHz', 'tx_mhz', ({ study }) => study.interferer.frequencyMHz ?? study.radar.frequencyMHz),
  number('interfererHeightM', 'tx_agl', ({ study }) => study.interferer.antennaHeightM),
  number('interfererAltitudeM', 'tx_asl', ({ study }) => study.interferer.altitudeM),
  text('placement', 'placement', ({ study }) => study.interferer.placement ?? 'anywhere'),
  number('rejectionDb', 'reject_db', ({ budget }) => budget.rejectionDb),
  text('model', 'model', ({ model }) => model.label),
  number('timePercent', 'time_pct', ({ model }, own) =>
    model.id === 'free-space' ? null : (own.timePercent ?? model.timePercent),
  ),
  text('terrain', 'terrain', ({ terrain }) => terrainText(terrain)),
  number('rangeKm', 'range_km', ({ grid }) => grid.rangeKm),
  number('radials', 'radials', ({ grid }) => grid.radials),
  number('profileStepM', 'profile_m', ({ grid }) => grid.profileStepM),
  number('sampleStepM', 'sample_m', ({ grid }) => grid.sampleStepM),
  text('inputs', 'inputs', ({ inputs }) =>
    rowsText(inputs.filter(({ source }) => source === 'study' || source === 'M.1463-3')),
  ),
  text('assumptions', 'assumed', ({ inputs }) => rowsText(inputs.filter(({ source }) => source === 'assumption'))),
  text('applicant', 'applicant', ({ study }) => study.filing?.applicant),
  text('docket', 'docket', ({ study }) => study.filing?.docket),
  text('author', 'author', ({ study }) => study.filing?.author),
  text('date', 'date', ({ study }) => study.filing?.date),
  text('revision', 'revision', ({ study }) => study.filing?.revision),
  text('credits', 'credits', ({ terrain }) => terrain.credits.join(' ')),
  text('software', 'software', ({ software }) => `${software.name} ${software.version}`),
];

export const COLUMNS: Column[] = SOURCES;

/** The last digits of a result differ between machines, and a file must not. */
export function steady(value: number): number {
  if (!Number.isFinite(value)) throw new Error(`${value} cannot be exported as a number.`);
  return Number(value.toPrecision(10));
}

export function attributesOf(result: ZoneResult, own: ZoneProperties): Attributes {
  const entries = SOURCES.map(({ name, of }) => {
    const value = of(result, own) ?? null;
    return [name, typeof value === 'number' ? steady(value) : value];
  });
  return Object.fromEntries(entries);
}
