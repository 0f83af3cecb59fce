/** Words and figures that every export shares. */
import type { TerrainRecord } from '../geo/profile.ts';
import type { Warning } from '../warning.ts';
import type { ZoneResult } from '../zones/result.ts';

/** Thousands are set apart by a space, which reads the same in every country. */
export function grouped(value: number, decimals = 0): string {
  const [whole, fraction] = value.toFixed(decimals).split('.');
  const spaced = Math.abs(value) < 10_000 ? whole : whole.replace(/\B(?=(\d{3})+$)/g, ' ');
  return fraction ? `${spaced}.${fraction}` : spaced;
}

/** Rounded up, so that a zone never reads smaller than it is. */
export function roundedUp(value: number, decimals: number): string {
  return grouped(Math.max(0, Math.ceil(value * 10 ** decimals - 1e-6)) / 10 ** decimals, decimals);
}

export function distanceText(distanceKm: number): string {
  if (distanceKm > 0 && distanceKm < 1) return `${roundedUp(1000 * distanceKm, 0)} m`;
  return `${roundedUp(distanceKm, distanceKm < 10 ? 2 : 1)} km`;
}

export function areaText(areaKm2: number): string {
  if (areaKm2 > 0 && areaKm2 < 0.1) return `${roundedUp(1e6 * areaKm2, 0)} m²`;
  return `${roundedUp(areaKm2, areaKm2 < 10 ? 2 : areaKm2 < 1000 ? 1 : 0)} km²`;
}

export const counted = (count: number, noun: string) => `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

export function nameOf({ study }: ZoneResult): string {
  return study.name?.trim() || study.radar.name?.trim() || 'Untitled study';
}

export function titleOf(results: ZoneResult[]): string {
  return results.length === 1 ? nameOf(results[0]) : `Zones of ${results.length} radar sites`;
}

export function terrainText({ files, resolutionM, synthetic }: TerrainRecord): string {
  if (resolutionM === null) return 'none: a smooth earth with real coasts';
  const spacing = `${Number(resolutionM.toPrecision(2))} m spacing`;
  return `${synthetic ? 'synthetic, ' : ''}${counted(files.length, 'file')}, ${spacing}`;
}

/** With several sites, each message says whose it is. */
export function warningsOf(results: ZoneResult[]): Warning[] {
  if (results.length === 1) return results[0].warnings;
  const distinct = new Map(results.flatMap(({ warnings }) => warnings).map((warning) => [warning.message, warning]));
  return [...distinct.values()].map(({ code, message }) => {
    const whose = results.filter(({ warnings }) => warnings.some((warning) => warning.message === message));
    return {
      code,
      message: `${whose.length === results.length ? 'Every site' : whose.map(nameOf).join(', ')}: ${message}`,
    };
  });
}

export const creditsOf = (results: ZoneResult[]) => [...new Set(results.flatMap(({ terrain }) => terrain.credits))];

export const codesText = (warnings: Warning[]) => [...new Set(warnings.map(({ code }) => code))].join(', ');

export const messagesText = (warnings: Warning[]) => warnings.map(({ message }) => message).join(' ');

export const DEFINITIONS = {
  exclusion: 'Exclusion zone: where one transmitter of the stated kind would exceed the limit at the radar.',
  coordination:
    'Coordination contour: the farthest such place on each bearing. Inside it, a station needs a study of its own.',
};
