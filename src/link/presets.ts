/** Typical transmitters in and near the band. Each figure is either from a named document or only an example. */
import { InputError } from '../errors.ts';
import { RADARS, type Radar } from '../radars/catalogue.ts';
import type { Interferer } from '../study/interferer.ts';

export const PRESET_FIGURES = [
  'eirpDbm',
  'bandwidthMHz',
  'antennaHeightM',
  'altitudeM',
  'gainDbi',
  'feederLossDb',
  'otherLossDb',
  'activityPercent',
  'antenna',
  'emission',
  'building',
  'pulse',
] as const;
export type PresetFigure = (typeof PRESET_FIGURES)[number];

export interface InterfererPreset {
  id: string;
  name: string;
  /** Where such transmitters work. A preset sets no frequency, so it is on tune until given one. */
  band: string;
  interferer: Interferer;
  /** The document behind each sourced figure. Any other figure is an example: plausible, and checked against nothing. */
  sources: Partial<Record<PresetFigure, string>>;
  note: string;
}

const from = (source: string, ...figures: PresetFigure[]) => Object.fromEntries(figures.map((key) => [key, source]));

const M2292 = 'Report ITU-R M.2292';
const TR1301 = 'CEPT T/R 13-01';
const CFR27 = '47 CFR 27.50(e)';
const FIXED_BAND = `1350 to 1375 MHz (${TR1301}); 1375 to 1400 MHz as an example`;
const LTE_BAND = '1300 to 1400 MHz, studied but not allocated';
const AMATEUR_BAND = '1240 to 1300 MHz';
const AMATEUR_NOTE = 'The band is secondary to radar. National power limits may be far tighter (Rec. ITU-R M.2164).';

function preset(
  id: string,
  name: string,
  band: string,
  interferer: Interferer,
  sources: InterfererPreset['sources'],
  note: string,
): InterfererPreset {
  return { id, name, band, interferer: { preset: id, ...interferer }, sources, note };
}

function lteMacro(area: string, gainDbi: number, antennaHeightM: number, downtiltDeg: number, cellRadiusKm: number) {
  return preset(
    `lte-macro-${area}`,
    `LTE macro, ${area}`,
    LTE_BAND,
    {
      eirpDbm: 46 - 3 + gainDbi,
      bandwidthMHz: 10,
      antennaHeightM,
      gainDbi,
      feederLossDb: 3,
      activityPercent: 50,
      antenna: { pattern: 'f1336-sector', beamwidthDeg: 65, sectors: 3, downtiltDeg },
      emission: { mask: 'lte-base' },
    },
    from(M2292, 'eirpDbm', 'bandwidthMHz', 'antennaHeightM', 'gainDbi', 'feederLossDb', 'activityPercent', 'antenna'),
    `46 dBm a sector in 10 MHz, or 43 dBm in 5 MHz. A typical cell has a radius of ${cellRadiusKm} km.`,
  );
}

function radarPreset({ id, name, transmitter, platform, maxAltitudeM, pointsUp, ...radar }: Radar): InterfererPreset {
  return preset(
    id,
    `Radar: ${name}`,
    `${radar.minFrequencyMHz} to ${radar.maxFrequencyMHz} MHz`,
    {
      eirpDbm: Number((transmitter.peakPowerDbm + transmitter.gainDbi).toFixed(1)),
      bandwidthMHz: transmitter.bandwidthMHz,
      ...(platform === 'airborne' ? { altitudeM: maxAltitudeM } : { antennaHeightM: pointsUp ? 3 : 20 }),
      gainDbi: transmitter.gainDbi,
      ...(pointsUp && { antenna: { pattern: 'f699', downtiltDeg: -75 } }),
      pulse: { system: id },
    },
    from('Rec. ITU-R M.1463-3', 'eirpDbm', 'bandwidthMHz', 'altitudeM', 'gainDbi', 'pulse'),
    pointsUp ? 'Peak power, with the beam 15° from the zenith.' : 'Peak power, with its main beam on the victim.',
  );
}

// biome-ignore format: a table, one preset to a paragraph
export const INTERFERER_PRESETS: readonly InterfererPreset[] = [
  preset('fixed-dish', 'Fixed link, dish', FIXED_BAND,
    { eirpDbm: 57, bandwidthMHz: 2, antennaHeightM: 30, gainDbi: 25, feederLossDb: 3, antenna: { pattern: 'f699' } },
    from(TR1301, 'bandwidthMHz'), 'Channels are 0.025, 0.25, 0.5, 1, 2 or 3.5 MHz wide.'),
  preset('fixed-yagi', 'Fixed link, Yagi', FIXED_BAND,
    { eirpDbm: 45, bandwidthMHz: 0.5, antennaHeightM: 15, gainDbi: 17, feederLossDb: 2, antenna: { pattern: 'f699' } },
    from(TR1301, 'bandwidthMHz'), 'F.699 is very cautious behind a small antenna.'),
  lteMacro('rural', 18, 30, 3, 5),
  lteMacro('suburban', 16, 30, 6, 1),
  lteMacro('urban', 16, 25, 10, 0.5),
  preset('lte-handset', 'LTE handset', LTE_BAND,
    { eirpDbm: 20, bandwidthMHz: 10, antennaHeightM: 1.5, gainDbi: -3, emission: { mask: 'lte-handset' } },
    from(M2292, 'eirpDbm', 'gainDbi'),
    'Full power, outdoors. For aggregates M.2292 adds 4 dB of body loss, and a mean power of 2 dBm (rural) or -9 dBm.'),
  preset('us-fixed', 'US 1.4 GHz fixed, at the limit', '1390 to 1392 MHz',
    { eirpDbm: 63, bandwidthMHz: 1, antennaHeightM: 30 },
    from(CFR27, 'eirpDbm'), 'In 1392 to 1395 MHz the limit is 50 dBm.'),
  preset('us-mobile', 'US 1.4 GHz mobile, at the limit', '1390 to 1392 MHz',
    { eirpDbm: 36, bandwidthMHz: 1, antennaHeightM: 1.5 },
    from(CFR27, 'eirpDbm'), 'In 1392 to 1395 MHz the limit is 30 dBm.'),
  preset('amateur-home', 'Amateur home station', AMATEUR_BAND,
    { eirpDbm: 66, bandwidthMHz: 0.0027, antennaHeightM: 12, gainDbi: 18, feederLossDb: 2, antenna: { pattern: 'f699' } },
    {}, `A Yagi on any bearing. 47 CFR 97.313(b) allows up to 1.5 kW. ${AMATEUR_NOTE}`),
  preset('amateur-moon-bounce', 'Amateur moon-bounce', '1296 MHz as an example',
    { eirpDbm: 85, bandwidthMHz: 0.0027, antennaHeightM: 3, gainDbi: 32, feederLossDb: 1, antenna: { pattern: 'f699', downtiltDeg: -10 } },
    {}, `The dish is raised 10°. ${AMATEUR_NOTE}`),
  preset('amateur-voice-repeater', 'Amateur voice repeater', AMATEUR_BAND,
    { eirpDbm: 47, bandwidthMHz: 0.0125, antennaHeightM: 25, gainDbi: 10, feederLossDb: 3, antenna: { pattern: 'f1336-omni', downtiltDeg: 0 } },
    {}, AMATEUR_NOTE),
  preset('amateur-tv-repeater', 'Amateur TV repeater', AMATEUR_BAND,
    { eirpDbm: 47, bandwidthMHz: 2, antennaHeightM: 25, gainDbi: 10, feederLossDb: 3, antenna: { pattern: 'f1336-omni', downtiltDeg: 0 } },
    {}, `Digital; an FM one is about 16 MHz wide. It may be on all day. ${AMATEUR_NOTE}`),
  preset('microphone-handheld', 'Wireless microphone, handheld', '1350 to 1400 MHz (ECC Report 245)',
    { eirpDbm: 13, bandwidthMHz: 0.2, antennaHeightM: 1.5 },
    {}, 'Outdoors. Add a building for indoor use.'),
  preset('microphone-body-worn', 'Wireless microphone, body-worn', '1350 to 1400 MHz (ECC Report 245)',
    { eirpDbm: 17, bandwidthMHz: 0.2, antennaHeightM: 1.5 },
    from('ERC Recommendation 70-03, Annex 10 (draft)', 'eirpDbm'), 'Enter any body loss as other loss.'),
  preset('medical-telemetry', 'Medical telemetry (WMTS), at the limit', '1395 to 1400 MHz',
    { eirpDbm: 22.2, bandwidthMHz: 1, antennaHeightM: 10, emission: { spuriousDbmPerMHz: -41.2 }, building: { type: 'traditional' } },
    { eirpDbm: '47 CFR 95.2369(b)', emission: '47 CFR 95.2379(b)' }, 'Indoors. Real devices may be nearer 10 dBm.'),
  preset('drone-video', 'Drone video link', '1280 MHz; 1258 MHz as an example',
    { eirpDbm: 31, bandwidthMHz: 16, antennaHeightM: 120, gainDbi: 2 },
    {}, 'Takes no clutter loss. Amplifiers of 6 W have been sold for such links.'),
  preset('gnss-repeater', 'GNSS repeater', '1227.6 MHz (GPS L2)',
    { eirpDbm: -76.2, bandwidthMHz: 24, antennaHeightM: 3 },
    from('NTIA Manual 8.3.28', 'eirpDbm', 'bandwidthMHz'),
    'The level outside the building. Foreign signals that it re-radiates may reach -20 dBm (ECC Report 145).'),
  preset('pseudolite', 'Pseudolite, outdoors', '1227.6 or 1278.75 MHz as examples',
    { eirpDbm: 10, bandwidthMHz: 20, antennaHeightM: 10 },
    {}, 'An indoor one is nearer -50 dBm. Some are pulsed, at about 10 % duty.'),
  ...RADARS.map(radarPreset),
];

export function presetById(id: string): InterfererPreset {
  const found = INTERFERER_PRESETS.find((candidate) => candidate.id === id);
  if (!found)
    throw new InputError(`"${id}" is not a preset. They are ${INTERFERER_PRESETS.map((p) => p.id).join(', ')}.`);
  return found;
}

/** A study's `interferer`, free to be edited. */
export function interfererFromPreset(id: string): Interferer {
  return structuredClone(presetById(id).interferer);
}

/** The document behind a figure, or "example", while it is still the preset's. Null once it is the analyst's own. */
export function presetSourceOf(interferer: Interferer, key: PresetFigure): string | null {
  const origin = INTERFERER_PRESETS.find(({ id }) => id === interferer.preset);
  const sorted = (value: unknown) =>
    JSON.stringify(typeof value === 'object' && value ? Object.entries(value).sort() : value);
  if (origin?.interferer[key] === undefined || sorted(origin.interferer[key]) !== sorted(interferer[key])) return null;
  return origin.sources[key] ?? 'example';
}
