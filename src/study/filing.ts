import { choice, count, group, quantity, words } from './fields.ts';

export const DEFAULT_DPI = 200;
export const DEFAULT_AZIMUTH_STEP_DEG = 5;

export const filingSchema = group(
  {
    applicant: words(200, { title: 'Applicant', description: 'Who files.' }).optional(),
    docket: words(200, { title: 'Docket', description: "The regulator's reference." }).optional(),
    author: words(200, { title: 'Author', description: 'Who prepared the study.' }).optional(),
    date: words(40, { title: 'Date', description: 'Printed as given.', fallback: 'the day of export' }).optional(),
    revision: words(40, { title: 'Revision', description: 'Printed in the title block.' }).optional(),
    paper: choice(['A4', 'A3', 'Letter'], { title: 'Paper', description: 'Sheet size.', fallback: 'A4' }).optional(),
    orientation: choice(['landscape', 'portrait'], {
      title: 'Orientation',
      description: 'Which way up the map sheet is.',
      fallback: 'landscape',
    }).optional(),
    dpi: count(50, 600, {
      title: 'Resolution',
      unit: 'dpi',
      description: 'Of a PNG.',
      fallback: DEFAULT_DPI,
    }).optional(),
    azimuthStepDeg: quantity(0.5, 45, {
      title: 'Azimuth step',
      unit: '°',
      description: 'Between the rows of the azimuth table.',
      fallback: DEFAULT_AZIMUTH_STEP_DEG,
    }).optional(),
    maxVertices: count(20, 10_000_000, {
      title: 'Most vertices',
      description: 'For each zone in a GIS file. The line moves outward only.',
      fallback: 'no limit',
    }).optional(),
  },
  { title: 'Filing', description: 'The title block and page set-up of exports.' },
);
