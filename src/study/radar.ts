import { areaSchema } from './area.ts';
import { altitudeM, antennaHeightM, group, latitude, longitude, quantity, words } from './fields.ts';

export const radarSchema = group(
  {
    system: words(40, { title: 'System', description: 'A radar of Rec. ITU-R M.1463-3.' }),
    name: words(200, { title: 'Site name', description: 'Printed beside the site on maps.' }).optional(),
    lat: latitude,
    lon: longitude,
    antennaHeightM: antennaHeightM.optional(),
    altitudeM: altitudeM.optional(),
    frequencyMHz: quantity(1215, 1400, { title: 'Frequency', unit: 'MHz', description: 'Centre of the channel.' }),
    operatingArea: areaSchema
      .meta({ title: 'Operating area', description: 'GeoJSON polygons or tracks. The radar may be anywhere in them.' })
      .optional(),
  },
  { title: 'Radar', description: 'The receiver to protect.' },
);
