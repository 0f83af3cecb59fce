/** What a reader must know before relying on a result. */
import { areaText } from '../export/wording.ts';
import { freeSpaceLossDb } from '../propagation/free-space.ts';
import { radarById } from '../radars/catalogue.ts';
import { hasTerrain, isLandOnly, modelOf } from '../study/plan.ts';
import type { Study } from '../study/schema.ts';
import type { Warning } from '../warning.ts';

/** Those that follow from the study alone, for a zone and for a single path alike. */
export function studyWarnings(study: Study): Warning[] {
  const warnings: Warning[] = [];
  const model = modelOf(study);
  if (!hasTerrain(study)) {
    warnings.push({
      code: 'no-terrain',
      message:
        'No terrain was used: this is a smooth earth with real coasts. A radar or an interferer on high ground reaches farther.',
    });
  }
  const percents = [model.timePercent, ...(study.propagation?.otherTimePercents ?? [])];
  if (model.id === 'p528' && percents.some((percent) => percent > 5 && percent < 10)) {
    warnings.push({
      code: 'time-percent',
      message:
        'Between 5 and 10 % of the time, P.528 can give up to about 3 dB more loss than it does at 10 %, and so too small a zone. Use 5 % or 10 %.',
    });
  }
  if (model.id === 'p528' && study.propagation?.terrainShielding) {
    warnings.push({
      code: 'terrain-shielding',
      message:
        "Terrain shielding is Standoff's own addition to P.528, not part of the Recommendation. It makes the zone smaller.",
    });
  }
  if (model.id === 'p452' && radarById(study.radar.system).platform === 'airborne') {
    warnings.push({
      code: 'model-scope',
      message: 'P.452 is meant for stations on the ground, and this radar is airborne. P.528 covers such paths.',
    });
  }
  return warnings;
}

export const SYNTHETIC_TERRAIN: Warning = {
  code: 'synthetic-terrain',
  message: 'The terrain is synthetic: it describes no real place.',
};

export function rangeLimitWarning(what: string, rangeKm: number): Warning {
  return {
    code: 'range-limit',
    message: `${what} reaches the range limit of ${rangeKm} km and is cut off there. It may go on beyond.`,
  };
}

export function rangeUncheckedWarning(rangeKm: number, boundKm: number): Warning {
  return {
    code: 'range-unchecked',
    message: `The terrain goes on beyond the ${rangeKm} km that were computed, and high ground out to ${boundKm} km could still exceed the limit. Leave the range out to have it found.`,
  };
}

export function terrainGapWarning(areaKm2: number, nearestKm: number): Warning {
  const area = areaText(Number(areaKm2.toPrecision(3)));
  return {
    code: 'terrain-gap',
    message: `The terrain does not cover ${area} of land within range, the nearest ${nearestKm.toFixed(1)} km from the radar. That land is taken to be at sea level, so the zone in it and beyond it may be too small.`,
  };
}

export function emptyZoneWarning(study: Study, requiredLossDb: number, sampleStepM: number): Warning {
  const withinM = 1000 * 10 ** ((requiredLossDb - freeSpaceLossDb(1, study.radar.frequencyMHz)) / 20);
  const nearer =
    withinM < sampleStepM
      ? ` In free space it would be exceeded within ${Number(withinM.toPrecision(2))} m of the antenna.`
      : '';
  return {
    code: 'empty-zone',
    message: `The zone is empty: the limit is exceeded at no sample${isLandOnly(study) ? ' on land' : ''}, the nearest being ${sampleStepM} m from the radar.${nearer}`,
  };
}

export function areaSampledWarning(positions: number, marginDb: number): Warning {
  return {
    code: 'area-sampled',
    message: `The operating area was tried at ${positions} radar positions. Their envelopes are widened, and ${marginDb} dB added, to cover the places between them; this is an allowance, not a proof.`,
  };
}
