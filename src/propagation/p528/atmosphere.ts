/** The mean annual global reference atmosphere of Rec. ITU-R P.835, from 0 to 100 km. */

export const ATMOSPHERE_TOP_KM = 100;

export interface Air {
  temperatureK: number;
  /** P.528 takes the whole pressure as that of dry air. */
  pressureHpa: number;
  vapourPressureHpa: number;
}

/** Geopotential height of the top, then temperature, lapse and pressure at the bottom: eqs (2a-g) and (3a-g). */
const LAYERS = [
  { topKm: 11, temperatureK: 288.15, kPerKm: -6.5, pressureHpa: 1013.25 },
  { topKm: 20, temperatureK: 216.65, kPerKm: 0, pressureHpa: 226.3226 },
  { topKm: 32, temperatureK: 216.65, kPerKm: 1, pressureHpa: 54.7498 },
  { topKm: 47, temperatureK: 228.65, kPerKm: 2.8, pressureHpa: 8.680422 },
  { topKm: 51, temperatureK: 270.65, kPerKm: 0, pressureHpa: 1.109106 },
  { topKm: 71, temperatureK: 270.65, kPerKm: -2.8, pressureHpa: 0.6694167 },
  { topKm: Infinity, temperatureK: 214.65, kPerKm: -2, pressureHpa: 0.03956649 },
];

export function airAt(heightKm: number): Air {
  const h = heightKm;
  let temperatureK: number;
  let pressureHpa: number;
  if (h < 86) {
    const geopotentialKm = (6356.766 * h) / (6356.766 + h); // (1a)
    let i = 0;
    while (geopotentialKm > LAYERS[i].topKm) i++;
    const layer = LAYERS[i];
    const riseKm = geopotentialKm - (i > 0 ? LAYERS[i - 1].topKm : 0);
    temperatureK = layer.temperatureK + layer.kPerKm * riseKm;
    const depth =
      layer.kPerKm === 0 ? riseKm / temperatureK : Math.log(temperatureK / layer.temperatureK) / layer.kPerKm;
    pressureHpa = layer.pressureHpa * Math.exp(-34.1632 * depth);
  } else {
    temperatureK = h <= 91 ? 186.8673 : 263.1905 - 76.3232 * Math.sqrt(1 - ((h - 91) / 19.9429) ** 2); // (4a-b)
    pressureHpa = Math.exp(95.571899 + h * (-4.011801 + h * (6.424731e-2 + h * (-4.78966e-4 + h * 1.340543e-6)))); // (5)
  }
  const vapourPressureHpa = Math.max((7.5 * Math.exp(-h / 2) * temperatureK) / 216.7, 2e-6 * pressureHpa); // (6), (8)
  return { temperatureK, pressureHpa, vapourPressureHpa };
}

export function refractiveIndex(heightKm: number): number {
  const { temperatureK: t, pressureHpa: p, vapourPressureHpa: e } = airAt(heightKm);
  return 1 + 1e-6 * ((77.6 * p) / t + (72 * e) / t + (3.75e5 * e) / (t * t));
}
