import { expect, test } from 'vitest';
import { budgetProblems } from '../../../src/link/problems.ts';
import { linkStudy } from '../../support/link-study.js';

const radar = (changes) => ({ radar: changes });
const interferer = (changes) => ({ interferer: changes });
const at = (offsetMHz) => ({ offsetMHz, attenuationDb: 10 });

test('a plain study has no problem', () => {
  expect(budgetProblems(linkStudy())).toEqual([]);
});

test.each([
  ['radar.system', /Did you mean "system-9"/, radar({ system: 'System 9' })],
  ['radar.system', /Did you mean "wind-profiler"/, radar({ system: 'profiler' })],
  ['radar.frequencyMHz', /1280 to 1350 MHz, the range of System 6/, radar({ system: 'system-6', frequencyMHz: 1279 })],
  ['radar.otherFrequenciesMHz.1', /1215 to 1350/, radar({ system: 'system-7', otherFrequenciesMHz: [1340, 1360] })],
  ['radar.altitudeM', /not both/, radar({ altitudeM: 100 })],
  ['radar.altitudeM', /above 10000 m/, radar({ system: 'system-9', antennaHeightM: undefined, altitudeM: 10_001 })],
  ['radar.mode', /narrow, wide/, radar({ system: 'system-5', mode: 'log' })],
  ['radar.antenna.sectorEndDeg', /both/, radar({ antenna: { sectorStartDeg: 10 } })],
  ['radar.antenna.tiltDeg', /between -1.8 and 42.2/, radar({ antenna: { tiltDeg: -2 } })],
  ['radar.antenna.tiltDeg', /no tilt/, radar({ antenna: { pattern: 'full-gain', tiltDeg: 2 } })],
  ['radar.antenna.maxTiltDeg', /below the tilt/, radar({ antenna: { tiltDeg: 2, maxTiltDeg: 1 } })],
  ['radar.selectivity.points.1.offsetMHz', /must rise/, radar({ selectivity: { points: [at(2), at(1)] } })],
  ['interferer.antennaHeightM', /or altitudeM/, interferer({ antennaHeightM: undefined })],
  ['interferer.gainDbi', /needs the antenna's gain/, interferer({ antenna: { pattern: 'f699' } })],
  ['interferer.gainDbi', /10 to 48 dBi/, interferer({ gainDbi: 3, antenna: { pattern: 'f1245' } })],
  ['interferer.antenna.azimuthDeg', /needs an antenna pattern/, interferer({ antenna: { azimuthDeg: 3 } })],
  ['interferer.bandwidthMHz', /5 to 20 MHz/, interferer({ bandwidthMHz: 1, emission: { mask: 'lte-base' } })],
  ['interferer.emission.points', /at least one/, interferer({ emission: { mask: 'points' } })],
  ['interferer.emission.points', /set mask/, interferer({ emission: { points: [at(1)] } })],
  ['interferer.emission.aclrDb', /needs this/, interferer({ emission: { mask: 'aclr' } })],
  ['interferer.clutter.model', /20 m or less/, interferer({ clutter: { model: 'statistical' } })],
  ['interferer.preset', /Did you mean "fixed-dish"/, interferer({ preset: 'dish' })],
  ['interferer.pulse.repetitionPps', /give this/, interferer({ pulse: { widthUs: 1 } })],
  ['interferer.pulse.repetitionPps', /overlap/, interferer({ pulse: { widthUs: 200, repetitionPps: 10_000 } })],
  ['interferer.pulse.system', /Did you mean "system-1"/, interferer({ pulse: { system: 'sytem-1' } })],
  ['interferer.pulse.hitsNeeded', /11 hits/, interferer({ pulse: { system: 'system-1', hitsNeeded: 11 } })],
  [
    'criterion.iOverNDb',
    /below 5 % duty.*9.8 %/,
    { ...interferer({ pulse: { system: 'system-9' } }), criterion: { iOverNDb: 0 } },
  ],
  ['aggregate.deployment.densityPerKm2', /either/, { aggregate: { deployment: {} } }],
])('%s is refused with %s', (path, message, changes) => {
  expect(budgetProblems(linkStudy(changes))).toEqual([{ path, message: expect.stringMatching(message) }]);
});
