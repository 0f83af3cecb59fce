import { areaSchema } from './area.ts';
import { choice, count, flag, group, quantity } from './fields.ts';

/** Assumptions of this project, not figures of a Recommendation. */
export const AGGREGATE_DEFAULTS = { draws: 2000, seed: 1, percentile: 95, confidencePercent: 95 } as const;

const monteCarlo = group(
  {
    draws: count(100, 10_000, {
      title: 'Draws',
      description: 'More give a narrower confidence interval.',
      fallback: AGGREGATE_DEFAULTS.draws,
    }).optional(),
    seed: count(0, 2 ** 31 - 1, {
      title: 'Seed',
      description: 'The same seed gives the same result.',
      fallback: AGGREGATE_DEFAULTS.seed,
    }).optional(),
    percentile: quantity(50, 99.9, {
      title: 'Percentile',
      unit: '%',
      description: 'The level of the sum that must meet the criterion.',
      fallback: AGGREGATE_DEFAULTS.percentile,
    }).optional(),
    commonTime: flag({
      title: 'Common time percentage',
      description: 'In each draw all paths share one percentage, as in a duct.',
      fallback: false,
    }).optional(),
  },
  { title: 'Monte Carlo', description: "Draws each path's time percentage and each station's activity." },
);

const deployment = group(
  {
    densityPerKm2: quantity(1e-9, 1e6, {
      title: 'Density',
      unit: 'per km²',
      description: 'Of stations. Give this or a cell spacing.',
    }).optional(),
    cellSpacingKm: quantity(0.001, 1000, {
      title: 'Cell spacing',
      unit: 'km',
      description: 'Between neighbours on a hexagonal grid.',
    }).optional(),
    area: areaSchema
      .meta({
        title: 'Deployment area',
        description: 'GeoJSON polygons that hold the stations.',
        fallback: "wherever the interferer's placement allows",
      })
      .optional(),
    confidencePercent: quantity(50, 99.99, {
      title: 'Confidence',
      unit: '%',
      description: 'The least chance that stations placed at random outside the zone meet the criterion.',
      fallback: AGGREGATE_DEFAULTS.confidencePercent,
    }).optional(),
  },
  { title: 'Deployment', description: "Many stations like the study's interferer. This adds the aggregate zone." },
);

export const aggregateSchema = group(
  {
    beam: choice(['pattern', 'keyhole'], {
      title: 'Beam in azimuth',
      description: "The average envelope of the radar's pattern, or 0 dB within the beamwidth and -25 dB elsewhere.",
      fallback: 'pattern',
    }).optional(),
    monteCarlo: monteCarlo.optional(),
    deployment: deployment.optional(),
  },
  { title: 'Aggregate', description: 'Many transmitters together.' },
);
