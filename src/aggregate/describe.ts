/** The methods and assumptions of the two kinds of aggregate, as rows of a report, and their warnings. */
import { figure } from '../link/figure.ts';
import { AGGREGATE_DEFAULTS } from '../study/aggregate.ts';
import type { InputRow } from '../study/input-row.ts';
import { isLandOnly, modelOf } from '../study/plan.ts';
import type { Study } from '../study/schema.ts';
import type { Warning } from '../warning.ts';
import { studyWarnings } from '../zones/warnings.ts';
import { densityPerKm2Of, type EmptyZone } from './deployment.ts';
import { drawSettingsOf, percentLadder } from './draws.ts';
import { KEYHOLE_SIDE_DB, type Scan, scanOf } from './scan.ts';
import type { Screened } from './screen.ts';

const row = (label: string, value: string, source: InputRow['source']): InputRow => ({
  section: 'Aggregate',
  label,
  value,
  source,
});
const chosen = (label: string, value: string, given: unknown) =>
  row(label, value, given === undefined ? 'assumption' : 'study');

function beamRows({ aggregate, radar }: Study, { antenna, count, stepDeg }: Scan): InputRow[] {
  if (antenna.pointsUp) return [row('Beam', 'all stations add, each through its nearest beam', 'assumption')];
  const width = `${antenna.azimuthBeamwidthDeg}° wide`;
  const beam =
    aggregate?.beam === 'keyhole'
      ? row('Beam', `keyhole, ${width}, ${KEYHOLE_SIDE_DB} dB outside`, 'study')
      : antenna.pattern === 'statistical'
        ? row('Beam', 'statistical model', 'study')
        : chosen(
            'Beam',
            `M.1851 average envelope, ${width}, taper n = ${antenna.taper.n}, floor ${antenna.taper.floorDb} dB`,
            radar.antenna?.sideLobeDb,
          );
  return [beam, row('Pointings', `${count}, every ${figure(stepDeg, 4)}°`, 'derived')];
}

const steadyRow = (study: Study) => {
  const { id, timePercent } = modelOf(study);
  return row(
    'Time and activity',
    `every station on${id === 'free-space' ? '' : `, every path at ${timePercent} % of the time`}`,
    'assumption',
  );
};

export function describeSum(study: Study, scan: Scan, stations: number): InputRow[] {
  const rows = [row('Stations', String(stations), 'study'), ...beamRows(study, scan)];
  const settings = drawSettingsOf(study);
  const given = study.aggregate?.monteCarlo;
  if (!settings || !given) return [...rows, steadyRow(study)];
  rows.push(
    chosen('Draws', String(settings.draws), given.draws),
    chosen('Seed', String(settings.seed), given.seed),
    chosen('Percentile judged', `${settings.percentile} %`, given.percentile),
    chosen(
      'Activity',
      `${study.interferer.activityPercent ?? 100} %, where the list gives none`,
      study.interferer.activityPercent,
    ),
  );
  const ladder = percentLadder(study);
  if (ladder.length === 1) return rows;
  return [
    ...rows,
    chosen(
      'Time percentage',
      settings.commonTime ? 'one for all paths in each draw' : 'drawn for each path alone',
      given.commonTime,
    ),
    row(
      "Outside the model's range",
      `above ${ladder.at(-1)} % the loss rises no further; below ${ladder[0]} % it goes on falling`,
      'assumption',
    ),
  ];
}

export function sumWarnings(study: Study, screened: Screened[]): Warning[] {
  const warnings = studyWarnings(study);
  const counted = (code: string, test: (one: Screened) => boolean, message: string) => {
    const found = screened.filter(test);
    if (found.length > 0)
      warnings.push({ code, message: `${message} Stations: ${found.length}, the first "${found[0].station.name}".` });
  };
  counted(
    'terrain-gap',
    ({ station }) => station.terrainGap,
    'Paths cross land that the terrain does not cover, which is taken to be at sea level.',
  );
  counted(
    'antenna-unused',
    ({ antennaUnused }) => antennaUnused,
    'An antenna needs both a pattern and a gain. Without them its full e.i.r.p. goes toward the radar.',
  );
  const byCode = new Map(
    screened.flatMap((one) => one.warnings.map((warning): [string, Warning] => [warning.code, warning])),
  );
  warnings.push(...byCode.values());
  if (study.radar.operatingArea) {
    warnings.push({
      code: 'site-only',
      message:
        'The stations were summed with the radar at its site. Elsewhere in its operating area the sum may be higher.',
    });
  }
  const settings = drawSettingsOf(study);
  if (settings && (settings.draws * (100 - settings.percentile)) / 100 < 10) {
    warnings.push({
      code: 'few-draws',
      message: `Fewer than ten of ${settings.draws} draws lie above the ${settings.percentile} % level, so it is uncertain. Use more.`,
    });
  }
  return warnings;
}

export function describeDeployment(study: Study, zone: EmptyZone, rangeKm: number): InputRow[] {
  const { cellSpacingKm, area, confidencePercent } = study.aggregate?.deployment ?? {};
  const spacing = cellSpacingKm === undefined ? '' : `, from a hexagonal spacing of ${cellSpacingKm} km`;
  const where =
    [isLandOnly(study) && 'on land', area && 'within the given area'].filter(Boolean).join(', ') || 'anywhere';
  return [
    row('Deployment', `${figure(densityPerKm2Of(study), 4)} stations per km²${spacing}, ${where}`, 'study'),
    ...(study.radar.operatingArea
      ? [row('Beam', 'on all stations at once, since the radar moves', 'assumption')]
      : beamRows(study, scanOf(study))),
    steadyRow(study),
    chosen(
      'Confidence',
      `${confidencePercent ?? AGGREGATE_DEFAULTS.confidencePercent} % that stations placed at random pass`,
      confidencePercent,
    ),
    row('Summed out to', `${figure(rangeKm)} km`, 'derived'),
    row('Loss at the edge of the aggregate zone', `${zone.requiredLossDb.toFixed(2)} dB`, 'derived'),
    row(
      'Mean sum from outside it',
      `${figure(100 * zone.meanLoad, 3)} % of the limit, at the worst pointing`,
      'derived',
    ),
  ];
}

export function rimWarning({ rimLoad }: EmptyZone, rangeKm: number): Warning {
  const amount = rimLoad < 1 ? `${figure(100 * rimLoad, 2)} % of the limit` : 'more than the whole limit';
  return {
    code: 'aggregate-rim',
    message: `The deployment was summed out to ${figure(rangeKm)} km, and stations in the last tenth of that would give ${amount}. Those beyond it count too, so the aggregate zone may be too small.`,
  };
}
