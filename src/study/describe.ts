import { figure } from '../link/figure.ts';
import type { Grid } from '../zones/result.ts';
import type { InputRow } from './input-row.ts';
import { followsProfile, modelOf, radioOf } from './plan.ts';
import type { Study } from './schema.ts';

/** `resolved` is the study with ΔN and N0 read from the ITU's maps, if it names them. */
export function describePropagation(study: Study, resolved: Study): InputRow[] {
  const given = study.propagation ?? {};
  const model = modelOf(study);
  const radio = radioOf(resolved);
  const rows: InputRow[] = [];
  const add = (label: string, value: string, key: keyof typeof given) =>
    rows.push({ section: 'Propagation', label, value, source: given[key] === undefined ? 'assumption' : 'study' });
  const addRefractivity = (label: string, value: string, key: 'deltaN' | 'n0') =>
    given.refractivityMaps
      ? add(label, `${value}, from the ITU's map at the site`, 'refractivityMaps')
      : add(label, value, key);

  add('Model', model.label, 'model');
  if (model.id === 'free-space') return rows;
  const period = given.worstMonth ? 'the worst month' : 'an average year';
  add('Time percentage', `${model.timePercent} % of ${period}`, 'timePercent');
  if (given.otherTimePercents?.length) {
    add('Other time percentages', `${given.otherTimePercents.join(', ')} %`, 'otherTimePercents');
  }
  add('Polarization', radio.polarization, 'polarization');
  if (followsProfile(study)) addRefractivity('Refractivity lapse ΔN', `${figure(radio.deltaN)} N-units/km`, 'deltaN');
  if (model.id === 'p528') {
    add('Terrain shielding', given.terrainShielding ? 'added to P.528 by Standoff' : 'none', 'terrainShielding');
    return rows;
  }
  addRefractivity('Surface refractivity N0', `${figure(radio.n0)} N-units`, 'n0');
  add('Dry-air pressure', `${radio.pressureHpa} hPa`, 'pressureHpa');
  add('Temperature', `${radio.temperatureC} °C`, 'temperatureC');
  rows.push({ section: 'Propagation', label: 'Ground cover along paths', value: 'none', source: 'assumption' });
  return rows;
}

export interface AreaSampling {
  positions: number;
  stepKm: number;
  marginDb: number;
}

export function describeGrid(study: Study, grid: Grid, sampling: AreaSampling | null): InputRow[] {
  const given = study.grid ?? {};
  const row = (label: string, value: string, key: keyof typeof given): InputRow => ({
    section: 'Grid',
    label,
    value,
    source: given[key] !== undefined ? 'study' : key === 'areaMarginDb' ? 'assumption' : 'derived',
  });
  const rows = [
    row('Range', `${figure(grid.rangeKm)} km`, 'rangeKm'),
    row('Radials', `${grid.radials}, every ${figure(360 / grid.radials)}°`, 'radials'),
    row('Terrain step', `${figure(grid.profileStepM)} m`, 'profileStepM'),
    row('Result step', `${figure(grid.sampleStepM)} m`, 'sampleStepM'),
  ];
  if (sampling) {
    rows.push(
      row('Radar positions', `${sampling.positions}, about ${figure(sampling.stepKm)} km apart`, 'areaStepKm'),
      row('Margin for other positions', `${sampling.marginDb} dB`, 'areaMarginDb'),
    );
  }
  return rows;
}
