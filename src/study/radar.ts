import { z } from 'zod';
import { LINK_DEFAULTS } from '../link/defaults.ts';
import { areaSchema } from './area.ts';
import {
  altitudeM,
  antennaHeightM,
  choice,
  flag,
  group,
  latitude,
  list,
  longitude,
  quantity,
  words,
} from './fields.ts';

const FROM_CATALOGUE = 'from the catalogue';

/** One point of a mask or of a selectivity curve. Both are symmetrical. */
export const curvePoint = group(
  {
    offsetMHz: quantity(0, 2000, { title: 'Offset', unit: 'MHz', description: 'From the centre of the channel.' }),
    attenuationDb: quantity(0, 300, {
      title: 'Attenuation',
      unit: 'dB',
      description: 'Below the level at the centre.',
    }),
  },
  { title: 'Point', description: 'The same on both sides of the centre.' },
);

const antenna = group(
  {
    pattern: choice(['full-gain', 'aperture', 'cosecant-squared', 'statistical'], {
      title: 'Pattern',
      description:
        'In elevation: an M.1851 aperture or cosecant-squared beam, or the statistical model of a round beam.',
      fallback: "full gain until a tilt is given, then the catalogue's shape",
    }).optional(),
    tiltDeg: quantity(-90, 90, {
      title: 'Tilt',
      unit: '°',
      description: 'Elevation of the peak of the beam, up positive. Of the lowest beam, if it is steered.',
      fallback: 'full gain at every elevation; 75 for the profiler',
    }).optional(),
    maxTiltDeg: quantity(-90, 90, {
      title: 'Highest tilt',
      unit: '°',
      description: 'Of a beam that is steered in elevation. Each path meets the nearest steering angle.',
      fallback: "the top of the catalogue's vertical scan, or the tilt",
    }).optional(),
    shapedToDeg: quantity(1, 90, {
      title: 'Shaped to',
      unit: '°',
      description: 'The top of a cosecant-squared beam.',
      fallback: `${FROM_CATALOGUE}, or ${LINK_DEFAULTS.shapedToDeg}`,
    }).optional(),
    azimuthBeamwidthDeg: quantity(0.5, 60, {
      title: 'Azimuth beamwidth',
      unit: '°',
      description: 'At 3 dB.',
      fallback: FROM_CATALOGUE,
    }).optional(),
    elevationBeamwidthDeg: quantity(0.5, 60, {
      title: 'Elevation beamwidth',
      unit: '°',
      description: 'At 3 dB.',
      fallback: FROM_CATALOGUE,
    }).optional(),
    sideLobeDb: quantity(13.2, 80, {
      title: 'First side lobe',
      unit: 'dB',
      description: 'How far it lies below the peak. This picks the taper of M.1851.',
      fallback: LINK_DEFAULTS.sideLobeDb,
    }).optional(),
    sectorStartDeg: quantity(0, 360, {
      title: 'Sector start',
      unit: '°',
      description: 'A sector scan runs clockwise from this true bearing.',
      fallback: 'a full turn',
    }).optional(),
    sectorEndDeg: quantity(0, 360, {
      title: 'Sector end',
      unit: '°',
      description: 'The true bearing at which the sector scan ends.',
      fallback: 'a full turn',
    }).optional(),
    fenceLossDb: quantity(0, 40, {
      title: 'Clutter fence',
      unit: 'dB',
      description: `Loss on paths that arrive below ${LINK_DEFAULTS.fenceTopDeg}° of elevation.`,
      fallback: 0,
    }).optional(),
  },
  { title: 'Radar antenna', description: 'M.1463-3 gives no pattern. Without one, every path meets the full gain.' },
);

const selectivity = group(
  {
    slopeDbPerDecade: quantity(10, 1000, {
      title: 'Slope',
      unit: 'dB/decade',
      description: 'Of the IF response beyond its 3 dB edge.',
      fallback: LINK_DEFAULTS.selectivitySlopeDbPerDecade,
    }).optional(),
    floorDb: quantity(3, 200, {
      title: 'Floor',
      unit: 'dB',
      description: 'The most that the IF filter rejects.',
      fallback: LINK_DEFAULTS.selectivityFloorDb,
    }).optional(),
    points: list(curvePoint, 200, {
      title: 'Measured response',
      description: 'Instead of slope and floor: 0 dB up to the first point, straight against log offset, then level.',
    }).optional(),
    acsDb: quantity(0, 200, {
      title: 'ACS',
      unit: 'dB',
      description: "Adjacent-channel selectivity, used with the interferer's ACLR.",
      fallback: 'from the IF response',
    }).optional(),
  },
  { title: 'Selectivity', description: 'The IF response, for rejection off tune. M.1463-3 gives none.' },
);

const overload = group(
  {
    compressionDbm: quantity(-100, 60, {
      title: 'Compression point',
      unit: 'dBm',
      description: "The first amplifier's output at 1 dB of compression.",
    }),
    amplifierGainDb: quantity(0, 120, { title: 'Amplifier gain', unit: 'dB', description: 'Of that amplifier.' }),
    backOffDb: quantity(0, 60, {
      title: 'Back-off',
      unit: 'dB',
      description: 'How far below compression the input must stay.',
      fallback: 0,
    }).optional(),
    rfRejectionDb: quantity(0, 200, {
      title: 'RF rejection',
      unit: 'dB',
      description: 'Of any filter ahead of the amplifier.',
      fallback: 0,
    }).optional(),
  },
  { title: 'Front-end overload', description: 'A second limit, on the whole received power. It adds a zone.' },
);

export const radarSchema = group(
  {
    system: words(40, { title: 'System', description: 'A radar of Rec. ITU-R M.1463-3.' }),
    name: words(200, { title: 'Site name', description: 'Printed beside the site on maps.' }).optional(),
    lat: latitude,
    lon: longitude,
    antennaHeightM: antennaHeightM.optional(),
    altitudeM: altitudeM.optional(),
    frequencyMHz: quantity(1215, 1400, { title: 'Frequency', unit: 'MHz', description: 'Centre of the channel.' }),
    otherFrequenciesMHz: list(z.number().min(1215).max(1400), 64, {
      title: 'Other frequencies',
      unit: 'MHz',
      description: 'Further channels in use. Rejection counts against the worst.',
      fallback: 'any that notes 1 to 4 of Table 1 allow',
    }).optional(),
    agile: flag({
      title: 'Frequency agile',
      description: 'The radar may be anywhere in its tuning range, so nothing inside that range is off tune.',
      fallback: 'only System 3',
    }).optional(),
    mode: words(40, {
      title: 'Mode',
      description: "One of the system's receivers or beams.",
      fallback: 'the highest gain and the narrowest IF',
    }).optional(),
    receiveGainDbi: quantity(10, 60, {
      title: 'Receive gain',
      unit: 'dBi',
      description: 'In the main beam.',
      fallback: FROM_CATALOGUE,
    }).optional(),
    ifBandwidthMHz: quantity(0.001, 200, {
      title: 'IF bandwidth',
      unit: 'MHz',
      description: 'At 3 dB.',
      fallback: FROM_CATALOGUE,
    }).optional(),
    noiseFigureDb: quantity(0, 30, {
      title: 'Noise figure',
      unit: 'dB',
      description: 'Of the receiver.',
      fallback: FROM_CATALOGUE,
    }).optional(),
    feederLossDb: quantity(0, 30, {
      title: 'Feeder loss',
      unit: 'dB',
      description: 'From the antenna to the receiver.',
      fallback: 0,
    }).optional(),
    antenna: antenna.optional(),
    selectivity: selectivity.optional(),
    overload: overload.optional(),
    operatingArea: areaSchema
      .meta({ title: 'Operating area', description: 'GeoJSON polygons or tracks. The radar may be anywhere in them.' })
      .optional(),
  },
  { title: 'Radar', description: 'The receiver to protect.' },
);

export type StudyRadar = z.infer<typeof radarSchema>;
