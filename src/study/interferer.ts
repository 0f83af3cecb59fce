import type { z } from 'zod';
import { LINK_DEFAULTS } from '../link/defaults.ts';
import { altitudeM, antennaHeightM, choice, count, flag, group, list, quantity, words } from './fields.ts';
import { curvePoint } from './radar.ts';

const INTERFERER_PATTERNS = ['full-gain', 'f699', 'f1245', 'f1336-omni', 'f1336-sector'] as const;

const antenna = group(
  {
    pattern: choice(INTERFERER_PATTERNS, {
      title: 'Pattern',
      description:
        'F.699 (peak) or F.1245 (average) for a dish or Yagi; F.1336 for an omni or a sector. Each needs the gain.',
      fallback: 'full-gain',
    }).optional(),
    azimuthDeg: quantity(0, 360, {
      title: 'Azimuth',
      unit: '°',
      description: 'True bearing of the main beam.',
      fallback: 'aimed at the radar',
    }).optional(),
    downtiltDeg: quantity(-89, 89, {
      title: 'Downtilt',
      unit: '°',
      description: 'Of the main beam below the horizontal. Negative for a raised beam.',
      fallback: 'aimed along the path',
    }).optional(),
    electricalTilt: flag({
      title: 'Electrical tilt',
      description: "A sector is tilted by phasing, not mechanically. An omni's tilt is always electrical.",
      fallback: false,
    }).optional(),
    beamwidthDeg: quantity(10, 120, {
      title: 'Sector width',
      unit: '°',
      description: 'In azimuth, at 3 dB.',
      fallback: LINK_DEFAULTS.sectorBeamwidthDeg,
    }).optional(),
    sectors: count(1, 12, {
      title: 'Sectors',
      description: 'Evenly spaced from the azimuth, each at the full e.i.r.p. Their powers add.',
      fallback: 1,
    }).optional(),
    sideLobes: choice(['peak', 'average'], {
      title: 'Side lobes',
      description: 'Of F.1336: peak for one station, average for many.',
      fallback: 'peak',
    }).optional(),
  },
  { title: 'Interferer antenna', description: 'Without a pattern, the full e.i.r.p. goes toward the radar.' },
);

const emission = group(
  {
    mask: choice(['rectangle', 'digital', 'lte-base', 'lte-handset', 'radar', 'aclr', 'points'], {
      title: 'Mask',
      description: 'The shape of the spectrum.',
      fallback: 'the bandwidth ratio on tune; off tune, digital, or radar for pulses',
    }).optional(),
    spuriousDbmPerMHz: quantity(-200, 60, {
      title: 'Spurious level',
      unit: 'dBm/MHz',
      description: "At the transmitter's output, beyond the end of the mask. Category A is -13 and category B is -30.",
      fallback: `${LINK_DEFAULTS.spuriousDbmPerMHz} for digital and LTE masks; otherwise the mask's last level`,
    }).optional(),
    aclrDb: quantity(0, 200, {
      title: 'ACLR',
      unit: 'dB',
      description: "For the aclr mask: leakage into a channel as wide as the emission's.",
    }).optional(),
    points: list(curvePoint, 200, {
      title: 'Mask points',
      description: 'For the points mask: 0 dB up to the first, then straight lines in dB.',
    }).optional(),
    logOffsets: flag({
      title: 'Logarithmic offsets',
      description: 'The lines between points are straight against log offset.',
      fallback: false,
    }).optional(),
  },
  { title: 'Emission', description: "The spectrum, to be weighed by the radar's selectivity after SM.337." },
);

const clutter = group(
  {
    model: choice(['height-gain', 'statistical'], {
      title: 'Model',
      description: 'Height gain for an antenna below its surroundings; statistical for terminals in towns.',
    }),
    type: choice(['water', 'open', 'suburban', 'urban', 'forest', 'dense-urban'], {
      title: 'Surroundings',
      description: 'For the height-gain model.',
      fallback: LINK_DEFAULTS.clutterType,
    }).optional(),
    heightM: quantity(1, 200, {
      title: 'Clutter height',
      unit: 'm',
      description: 'For the height-gain model.',
      fallback: '10, 15 or 20, by the surroundings',
    }).optional(),
    streetWidthM: quantity(1, 500, {
      title: 'Street width',
      unit: 'm',
      description: 'For the height-gain model.',
      fallback: LINK_DEFAULTS.streetWidthM,
    }).optional(),
    locationPercent: quantity(0.001, 99.999, {
      title: 'Locations',
      unit: '%',
      description: 'For the statistical model: the share of places with less loss. A low figure is cautious.',
      fallback: LINK_DEFAULTS.locationPercent,
    }).optional(),
  },
  { title: 'Clutter', description: 'Loss around the interferer, after P.2108-1.' },
);

const building = group(
  {
    type: choice(['traditional', 'thermally-efficient'], { title: 'Building', description: 'Its construction.' }),
    probabilityPercent: quantity(1, 99, {
      title: 'Probability',
      unit: '%',
      description: 'The chance of less loss. A low figure is cautious.',
      fallback: LINK_DEFAULTS.buildingPercent,
    }).optional(),
  },
  { title: 'Indoors', description: 'Building entry loss, after P.2109-1.' },
);

const pulse = group(
  {
    system: words(40, { title: 'Radar', description: 'Takes the pulse train of this radar of M.1463-3.' }).optional(),
    widthUs: quantity(0.001, 10_000, {
      title: 'Pulse width',
      unit: 'µs',
      description: 'One pulse in each period.',
      fallback: "the radar's pulses",
    }).optional(),
    repetitionPps: quantity(0.1, 1e7, {
      title: 'Repetition rate',
      unit: 'pps',
      description: 'Periods in a second.',
      fallback: "the radar's highest",
    }).optional(),
    chirpMHz: quantity(0.001, 1000, {
      title: 'Chirp',
      unit: 'MHz',
      description: 'The sweep within a pulse of the given width.',
      fallback: 'none',
    }).optional(),
    riseTimeUs: quantity(0.0001, 100, {
      title: 'Rise time',
      unit: 'µs',
      description: 'Sets the width of the radar mask.',
      fallback: LINK_DEFAULTS.riseTimeUs,
    }).optional(),
    hitsNeeded: count(1, 1000, {
      title: 'Hits needed (M)',
      description: "For the victim's M-of-N detector to declare a target.",
      fallback: LINK_DEFAULTS.hitsNeeded,
    }).optional(),
    pulsesIntegrated: count(1, 1000, {
      title: 'Pulses integrated (N)',
      description: 'By that detector.',
      fallback: LINK_DEFAULTS.pulsesIntegrated,
    }).optional(),
  },
  {
    title: 'Pulses',
    description: 'A pulsed source, judged by its peak power. TDD and TDMA bursts count as continuous.',
  },
);

export const interfererSchema = group(
  {
    eirpDbm: quantity(-150, 160, {
      title: 'E.i.r.p.',
      unit: 'dBm',
      description: 'In the main beam, after the feeder. The peak, for pulses.',
    }),
    bandwidthMHz: quantity(1e-6, 1000, { title: 'Bandwidth', unit: 'MHz', description: 'Of the emission, at 3 dB.' }),
    frequencyMHz: quantity(900, 1800, {
      title: 'Frequency',
      unit: 'MHz',
      description: 'Centre of the emission.',
      fallback: 'on tune',
    }).optional(),
    antennaHeightM: antennaHeightM.optional(),
    altitudeM: altitudeM.optional(),
    placement: choice(['anywhere', 'land'], {
      title: 'Placement',
      description: 'Where the interferer may stand.',
      fallback: 'anywhere',
    }).optional(),
    preset: words(60, {
      title: 'Preset',
      description: 'Where the figures came from, so that reports can mark examples. It sets none.',
    }).optional(),
    gainDbi: quantity(-30, 48, {
      title: 'Antenna gain',
      unit: 'dBi',
      description: 'Already in the e.i.r.p. It shapes the pattern, and enters masks and the scatter term of P.452.',
      fallback: 0,
    }).optional(),
    feederLossDb: quantity(0, 30, {
      title: 'Feeder loss',
      unit: 'dB',
      description: "Already in the e.i.r.p. It gives the transmitter's power, for masks.",
      fallback: 0,
    }).optional(),
    otherLossDb: quantity(0, 100, {
      title: 'Other loss',
      unit: 'dB',
      description: 'Your own, on every path: body loss or polarization, say.',
      fallback: 0,
    }).optional(),
    rejectionDb: quantity(0, 200, {
      title: 'Rejection',
      unit: 'dB',
      description: 'Your own figure for the whole frequency-dependent rejection.',
      fallback: 'computed',
    }).optional(),
    activityPercent: quantity(0, 100, {
      title: 'Activity',
      unit: '%',
      description: 'Share of time on the air. Only Monte Carlo aggregates use it.',
      fallback: 100,
    }).optional(),
    antenna: antenna.optional(),
    emission: emission.optional(),
    clutter: clutter.optional(),
    building: building.optional(),
    pulse: pulse.optional(),
  },
  { title: 'Interferer', description: 'The transmitter that the zone applies to.' },
);

export type Interferer = z.infer<typeof interfererSchema>;
