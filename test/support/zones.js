/** Small studies and terrain for tests of the engine, and questions to ask of a result. */
import { afterAll } from 'vitest';
import { Engine } from '../../main/jobs/engine.ts';
import { destination } from '../../src/geo/geodesy.ts';
import { writeDem } from './dem.js';

export function sharedEngine(options) {
  const engine = new Engine(options);
  afterAll(() => engine.close());
  return engine;
}

/** System 1 against a weak transmitter, with any of its groups changed. */
export function studyWith({ radar, interferer, ...rest } = {}) {
  return {
    radar: { system: 'system-1', lat: -30, lon: -120, antennaHeightM: 20, frequencyMHz: 1300, ...radar },
    interferer: { eirpDbm: 0, bandwidthMHz: 5, antennaHeightM: 10, ...interferer },
    ...rest,
  };
}

/** A hilly island some 50 km across about `centre`, with sea around it. */
export function writeIsland(path, centre = { lat: -30, lon: -120 }) {
  return writeDem(path, {
    west: centre.lon - 0.5,
    east: centre.lon + 0.5,
    south: centre.lat - 0.5,
    north: centre.lat + 0.5,
    stepDeg: 0.002,
    heightM(lat, lon) {
      const [x, y] = [lon - centre.lon, lat - centre.lat];
      return Math.max(0, 420 * (1 - (x * x + y * y) / 0.07) + 170 * Math.sin(47 * x + 1) * Math.cos(39 * y) - 60);
    },
  });
}

export const featureOf = (result, kind) => result.features.find((feature) => feature.properties.kind === kind);
export const codesOf = (result) => result.warnings.map((warning) => warning.code);

export function placeOfSample({ centre, radials, samples, sampleStepM }, index) {
  return destination(
    centre,
    (360 * Math.floor(index / samples)) / radials,
    (((index % samples) + 1) * sampleStepM) / 1000,
  );
}

/** `count` indices below `length`, scattered the same way on every run. */
export const scattered = (count, length) =>
  Array.from({ length: count }, (_, i) => Math.floor(((i * 0.6180339887) % 1) * length));
