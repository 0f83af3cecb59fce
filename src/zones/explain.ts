/** Why one place passes or fails. */
import { SEA } from '../geo/climate-zones.ts';
import { budgetOf } from '../link/budget.ts';
import { linkBudget } from '../link/link-budget.ts';
import { pathGainsOf } from '../link/path-gains.ts';
import type { LinkReport, PathDrawing } from '../link/report.ts';
import { altitudeOver } from '../link/terminals.ts';
import { MIN_PROFILE_POINTS } from '../propagation/p452/check-path.ts';
import { profileTerms } from '../propagation/p452/profile-terms.ts';
import { prepareRadio } from '../propagation/p452/settings.ts';
import { isLandOnly, modelOf, radioOf } from '../study/plan.ts';
import type { Warning } from '../warning.ts';
import { computePath, type SinglePath } from './single-path.ts';
import { modelledInterferer } from './sweep/fill-radial.ts';
import { studyWarnings } from './warnings.ts';

const ZONE_NAMES = ['A1', 'A2', 'B'] as const;

function drawingOf({ study, profile }: SinglePath, lengthKm: number): PathDrawing {
  const { heightM } = profile;
  const steps = heightM.length - 1;
  const radio = prepareRadio(radioOf(study));
  const distanceKm = Array.from(heightM, (_, i) => (lengthKm * i) / steps);
  const radarAltitudeM = altitudeOver(study.radar, heightM[0]);
  const interfererAltitudeM = altitudeOver(modelledInterferer(study, pathGainsOf(study)), heightM[steps]);
  const path = {
    distanceKm,
    heightM: heightM.toReversed(),
    txAltitudeM: interfererAltitudeM,
    rxAltitudeM: radarAltitudeM,
  };
  const terms = heightM.length >= MIN_PROFILE_POINTS ? profileTerms(path, radio) : null;
  const blocked = terms !== null && terms.obstructionSlope > 0;
  return {
    distanceKm,
    heightM: Array.from(heightM),
    zone: Array.from(profile.zone, (zone) => ZONE_NAMES[zone - 1]),
    radarAltitudeM,
    interfererAltitudeM,
    effectiveRadiusKm: radio.medianRadiusKm,
    wavelengthM: radio.wavelengthM,
    lineOfSight: !blocked,
    radarHorizonKm: blocked ? terms.rxHorizonKm : null,
    interfererHorizonKm: blocked ? lengthKm - terms.txHorizonKm : null,
  };
}

export function explainPath(input: SinglePath): LinkReport {
  const { study, at, profile } = input;
  const model = modelOf(study);
  const path = computePath(input, [model.timePercent]);
  const budget = linkBudget(study, path, path.lossDb[0]);
  const drawing = drawingOf(input, path.distanceKm);

  const warnings: Warning[] = [...studyWarnings(study), ...budgetOf(study).warnings];
  if (path.terrainGap) {
    const message = 'The path crosses land that the terrain does not cover, which is taken to be at sea level.';
    warnings.unshift({ code: 'terrain-gap', message });
  }
  if (isLandOnly(study) && profile.zone.at(-1) === SEA) {
    warnings.push({
      code: 'at-sea',
      message: 'This place is at sea, so it is no part of a zone for an interferer on land.',
    });
  }
  if (
    model.id !== 'p452' &&
    !drawing.lineOfSight &&
    path.mechanism !== 'diffraction' &&
    path.mechanism !== 'troposcatter'
  ) {
    const message = 'The direct ray is blocked on this profile, but the model takes no credit for that.';
    warnings.push({ code: 'terrain-ignored', message });
  }
  return {
    ...budget,
    at,
    radarAt: { lat: study.radar.lat, lon: study.radar.lon },
    distanceKm: path.distanceKm,
    azimuthDeg: path.azimuthDeg,
    model,
    lossDb: path.lossDb[0],
    mechanism: path.mechanism,
    mechanismLossDb: path.mechanismLossDb,
    intermediates: path.intermediates,
    profile: drawing,
    warnings,
  };
}
