/** A study and its result in a few lines, for the map's panel and the head of the report. */
import { formatDms } from '../geo/coordinates.ts';
import type { LatLon } from '../geo/geodesy.ts';
import { figure } from '../link/figure.ts';
import { radarById } from '../radars/catalogue.ts';
import { receiverOf } from '../radars/receiver.ts';
import type { ZoneResult } from '../zones/result.ts';
import { isAtRangeLimit } from './azimuths.ts';
import { areaText, distanceText, terrainText } from './wording.ts';

export type Fact = [label: string, text: string];

export const positionText = ({ lat, lon }: LatLon) => `${formatDms(lat, 'lat')} ${formatDms(lon, 'lon')}`;

function radarFacts({ study, centre, groundHeightM, radarAltitudeM, inputs, budget }: ZoneResult): Fact[] {
  const { radar } = study;
  const changed = inputs.some(({ section, catalogueValue }) => section === 'Radar' && catalogueValue !== undefined);
  const system = `${radarById(radar.system).name} of Rec. ITU-R M.1463-3${changed ? ', with changes' : ''}`;
  const height =
    radar.antennaHeightM === undefined
      ? `${figure(radarAltitudeM)} m above sea level`
      : `${radar.antennaHeightM} m above ground`;
  const { ifBandwidthMHz, noiseFigureDb } = receiverOf(radar);
  return [
    ['Radar', `${radar.name ? `${radar.name}; ` : ''}${system}`],
    ['Position', `${positionText(centre)}${radar.operatingArea ? ', and anywhere in its operating area' : ''}`],
    ['Antenna', `${height}; ground at ${Math.round(groundHeightM)} m`],
    [
      'Receiver',
      `${radar.frequencyMHz} MHz; ${figure(budget.receiveGainDbi, 4)} dBi; IF ${ifBandwidthMHz} MHz; NF ${noiseFigureDb} dB`,
    ],
  ];
}

export function interfererText({ study: { radar, interferer }, budget }: ZoneResult): string {
  return [
    `${figure(budget.eirpDbm, 5)} dBm ${interferer.pulse ? 'peak ' : ''}e.i.r.p. in ${interferer.bandwidthMHz} MHz`,
    (interferer.frequencyMHz ?? radar.frequencyMHz) === radar.frequencyMHz
      ? 'on tune'
      : `at ${interferer.frequencyMHz} MHz`,
    interferer.altitudeM === undefined
      ? `${interferer.antennaHeightM} m above ground`
      : `${interferer.altitudeM} m above sea level`,
    interferer.placement === 'land' ? 'on land' : 'anywhere',
  ].join('; ');
}

export function modelText({ model, study }: ZoneResult): string {
  if (model.id === 'free-space') return model.label;
  return `${model.label}, ${model.timePercent} % of ${study.propagation?.worstMonth ? 'the worst month' : 'the time'}`;
}

export function studyFacts(result: ZoneResult): Fact[] {
  const { budget } = result;
  const limit = `I/N = ${figure(budget.limitIOverNDb, 4)} dB, or ${budget.thresholdDbm.toFixed(1)} dBm`;
  return [
    ...radarFacts(result),
    ['Interferer', interfererText(result)],
    [budget.pulse ? 'Peak limit' : 'Limit', limit],
    ['Path loss', `${result.requiredLossDb.toFixed(2)} dB required`],
    ['Model', modelText(result)],
    ['Terrain', terrainText(result.terrain)],
  ];
}

/** A zone that is cut off is at least as large as it is drawn. */
export const boundOf = (results: ZoneResult[]) =>
  results.some((result) => isAtRangeLimit(result, result.maxDistanceKm)) ? 'at least ' : '';

export function sizeFacts(result: ZoneResult): Fact[] {
  const bound = boundOf([result]);
  return [
    ['Greatest distance', bound + distanceText(result.maxDistanceKm)],
    ['Exclusion area', bound + areaText(result.areaKm2)],
  ];
}

export function titleBlockFacts({ study: { filing = {} } }: ZoneResult, today: Date): Fact[] {
  const day = [today.getFullYear(), today.getMonth() + 1, today.getDate()].map((part) => String(part).padStart(2, '0'));
  return [
    ['Applicant', filing.applicant ?? ''],
    ['Docket', filing.docket ?? ''],
    ['Author', filing.author ?? ''],
    ['Date', filing.date ?? day.join('-')],
    ['Revision', filing.revision ?? ''],
  ];
}
