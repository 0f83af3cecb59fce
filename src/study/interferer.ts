import { altitudeM, antennaHeightM, choice, group, quantity } from './fields.ts';

export const interfererSchema = group(
  {
    eirpDbm: quantity(-150, 160, { title: 'E.i.r.p.', unit: 'dBm', description: 'In the main beam.' }),
    bandwidthMHz: quantity(1e-6, 1000, { title: 'Bandwidth', unit: 'MHz', description: 'Of the emission, at 3 dB.' }),
    antennaHeightM: antennaHeightM.optional(),
    altitudeM: altitudeM.optional(),
    placement: choice(['anywhere', 'land'], {
      title: 'Placement',
      description: 'Where the interferer may stand.',
      fallback: 'anywhere',
    }).optional(),
  },
  { title: 'Interferer', description: 'The transmitter that the zone applies to.' },
);
