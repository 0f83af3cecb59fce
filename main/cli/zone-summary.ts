import type { Warning } from '../../src/warning.ts';
import type { ZoneResult } from '../../src/zones/result.ts';

/** What `zone --json` prints of a study. */
export function summaryOf(result: ZoneResult, exportWarnings: Warning[]) {
  const { study, model, grid, requiredLossDb, maxDistanceKm, areaKm2, paths } = result;
  const contours = result.features.map((feature) => feature.properties);
  const warnings = [...result.warnings, ...exportWarnings];
  return { name: study.name, model, requiredLossDb, maxDistanceKm, areaKm2, paths, grid, contours, warnings };
}

export type ZoneSummary = ReturnType<typeof summaryOf>;

export function summaryText({
  name,
  model,
  requiredLossDb,
  maxDistanceKm,
  areaKm2,
  paths,
  contours,
  warnings,
}: ZoneSummary): string {
  const figure = (value: number, large: number) =>
    value.toLocaleString('en-US', value >= 10 ? { maximumFractionDigits: large } : { maximumSignificantDigits: 3 });
  const cutOff = warnings.some((warning) => warning.code === 'range-limit') ? ', cut off at the range limit' : '';
  const further = contours.filter(({ kind }) => ['auxiliary', 'time-percent', 'overload', 'aggregate'].includes(kind));
  return [
    name,
    `  Model              ${model.label}${model.id === 'free-space' ? '' : `, ${model.timePercent} % of the time`}`,
    `  Required loss      ${requiredLossDb.toFixed(2)} dB`,
    `  Greatest distance  ${figure(maxDistanceKm, 1)} km${cutOff}`,
    `  Area               ${figure(areaKm2, 0)} km²`,
    `  Paths              ${figure(paths, 0)}`,
    ...further.map((contour) => `  ${contour.label}: ${figure(contour.areaKm2 ?? 0, 0)} km²`),
  ].join('\n');
}
