/** Whether the default grid is fine enough: the area on it, against the area on a grid twice as fine in every way. */
import { report } from './measure.js';
import { zone } from './studies.js';

const SITES = {
  'Montecristi, a coastal summit': { lat: -1.05333, lon: -80.67 },
  'Atacazo, an Andean summit': { lat: -0.35667, lon: -78.61917 },
  'An Andean valley': { lat: -1.3, lon: -78.55 },
};

for (const [name, radar] of Object.entries(SITES)) {
  const chosen = zone('montecristi', { radar, grid: undefined });
  const { rangeKm, radials, profileStepM, sampleStepM } = chosen.grid;
  const grid = { rangeKm, radials: 2 * radials, profileStepM: profileStepM / 2, sampleStepM: sampleStepM / 2 };
  const fine = zone('montecristi', { radar, grid });
  const excessPercent = 100 * (chosen.areaKm2 / fine.areaKm2 - 1);
  report(`${name}: area beyond the finer grid's`, excessPercent, '%', { atMost: 2, atLeast: -2 });
  console.log(
    `  ${rangeKm} km, ${radials} radials, heights every ${profileStepM} m, results every ${sampleStepM} m, ${chosen.wallS.toFixed(1)} s`,
  );
}
