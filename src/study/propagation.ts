import { z } from 'zod';
import { choice, flag, group, list, quantity, words } from './fields.ts';
import { PROPAGATION_DEFAULTS } from './propagation-defaults.ts';

export const propagationSchema = group(
  {
    model: choice(['p452', 'p528', 'free-space'], {
      title: 'Model',
      description: 'P.452-18 between stations on the ground or at sea; P.528-5 when either is airborne.',
      fallback: 'by platform',
    }).optional(),
    // Each model narrows this range, and its error names the model.
    timePercent: quantity(0, 100, {
      title: 'Time percentage',
      unit: '%',
      description: 'Share of time that the limit may be exceeded. P.452: 0.001 to 50. P.528: 1 to 99.',
      fallback: PROPAGATION_DEFAULTS.timePercent,
    }).optional(),
    otherTimePercents: list(z.number().min(0).max(100), 8, {
      title: 'Other time percentages',
      unit: '%',
      description: 'Each adds an outer contour for comparison, and one more sweep.',
    }).optional(),
    worstMonth: flag({
      title: 'Worst month',
      description: 'Percentages are of the worst month instead of an average year. P.452 only.',
      fallback: false,
    }).optional(),
    deltaN: quantity(1, 150, {
      title: 'ΔN',
      unit: 'N-units/km',
      description: 'Mean fall of refractivity through the lowest kilometre, as a positive number.',
      fallback: PROPAGATION_DEFAULTS.deltaN,
    }).optional(),
    n0: quantity(200, 450, {
      title: 'N0',
      unit: 'N-units',
      description: 'Surface refractivity at sea level.',
      fallback: PROPAGATION_DEFAULTS.n0,
    }).optional(),
    refractivityMaps: words(4096, {
      title: 'ITU refractivity maps',
      description: 'The folder that holds your DN50.TXT and N050.TXT. They are read at the radar site.',
    }).optional(),
    polarization: choice(['vertical', 'horizontal'], {
      title: 'Polarization',
      description: 'Of the path. No credit is taken for a mismatch.',
      fallback: PROPAGATION_DEFAULTS.polarization,
    }).optional(),
    pressureHpa: quantity(300, 1100, {
      title: 'Pressure',
      unit: 'hPa',
      description: 'Of dry air, for gas absorption in P.452.',
      fallback: PROPAGATION_DEFAULTS.pressureHpa,
    }).optional(),
    temperatureC: quantity(-90, 60, {
      title: 'Temperature',
      unit: '°C',
      description: 'Of the air, for gas absorption in P.452.',
      fallback: PROPAGATION_DEFAULTS.temperatureC,
    }).optional(),
    terrainShielding: flag({
      title: 'Terrain shielding',
      description: "Adds diffraction over terrain to P.528. This is Standoff's own addition to the Recommendation.",
      fallback: false,
    }).optional(),
  },
  { title: 'Propagation', description: 'How path loss is predicted.' },
);
