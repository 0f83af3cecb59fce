import { z } from 'zod';
import { altitudeM, antennaHeightM, count, group, list, quantity } from './fields.ts';

export const MAX_RANGE_KM = 2000;
export const DEFAULT_AREA_MARGIN_DB = 3;

export const gridSchema = group(
  {
    rangeKm: quantity(0.01, MAX_RANGE_KM, {
      title: 'Range',
      unit: 'km',
      description: 'How far from the radar paths are computed.',
      fallback: 'found from the required loss',
    }).optional(),
    radials: count(4, 72_000, {
      title: 'Radials',
      description: 'Number of evenly spaced bearings.',
      fallback: 'chosen from the range and the terrain',
    }).optional(),
    profileStepM: quantity(0.1, 10_000, {
      title: 'Profile step',
      unit: 'm',
      description: 'Spacing of terrain heights along a radial.',
      fallback: "the terrain's resolution",
    }).optional(),
    sampleStepM: quantity(0.1, 50_000, {
      title: 'Sample step',
      unit: 'm',
      description: 'Spacing of results along a radial.',
      fallback: 'chosen from the range and the terrain',
    }).optional(),
    areaStepKm: quantity(0.05, 500, {
      title: 'Area step',
      unit: 'km',
      description: 'Spacing of the radar positions tried in an operating area, where terrain or coasts matter.',
      fallback: 'chosen from the size of the area',
    }).optional(),
    areaMarginDb: quantity(0, 30, {
      title: 'Area margin',
      unit: 'dB',
      description: 'Taken off the loss, to cover radar positions between those tried.',
      fallback: DEFAULT_AREA_MARGIN_DB,
    }).optional(),
  },
  { title: 'Grid', description: 'Where paths are computed.' },
);

export const contoursSchema = group(
  {
    reliefDb: list(z.number().min(0.1).max(100), 10, {
      title: 'Auxiliary contours',
      unit: 'dB',
      description: 'Each draws the envelope again with the required loss eased by that much.',
    }).optional(),
    lineOfSight: group(
      { antennaHeightM: antennaHeightM.optional(), altitudeM: altitudeM.optional() },
      { title: 'Line of sight', description: 'Draws where the radar sees a point at this height or altitude.' },
    ).optional(),
  },
  { title: 'Further contours', description: 'Lines drawn beside the zone.' },
);
