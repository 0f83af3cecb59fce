/** What every GIS file holds: each site's features with their attributes, and the union of several sites. */
import type { Feature, MultiPolygon, Position } from 'geojson';
import { areaKm2 } from '../geo/geodesy.ts';
import type { Warning } from '../warning.ts';
import type { ZoneFeature, ZoneResult } from '../zones/result.ts';
import { type Attributes, attributesOf, COLUMNS, steady } from './attributes.ts';
import { codesText, creditsOf, messagesText, titleOf, warningsOf } from './wording.ts';

export type GisFeature = Feature<ZoneFeature['geometry'], Attributes>;

/** The results as GIS files hold them, within any vertex limit. */
export interface GisContent {
  results: ZoneResult[];
  features: GisFeature[];
}

const overlay = () => import('../zones/overlay.ts');

function areaOfKind({ features }: ZoneResult, kind: 'exclusion' | 'coordination'): MultiPolygon {
  return features.find(({ properties }) => properties.kind === kind)?.geometry as MultiPolygon;
}

/** Every ring or line, and a point as a line of one. */
export function linesOf(geometry: ZoneFeature['geometry']): Position[][] {
  if (geometry.type === 'Point') return [[geometry.coordinates]];
  return geometry.type === 'MultiPolygon' ? geometry.coordinates.flat() : geometry.coordinates;
}

function vertexLimitWarning(maxVertices: number, before: number, after: number): Warning {
  const growth = before > 0 ? ` The exclusion zone grows by ${((after / before - 1) * 100).toFixed(1)} %.` : '';
  return {
    code: 'vertex-limit',
    message: `Lines are moved outward to keep each feature within ${maxVertices} vertices.${growth}`,
  };
}

/** The result with its areas within the study's vertex limit, and a warning if any had to grow. */
export async function withinVertexLimit(result: ZoneResult): Promise<ZoneResult> {
  const maxVertices = result.study.filing?.maxVertices;
  if (maxVertices === undefined) return result;
  const { limitVertices, straightEdgedAreaKm2 } = await overlay();
  const features: ZoneFeature[] = [];
  for (const feature of result.features) {
    const geometry = feature.geometry.type === 'MultiPolygon' && (await limitVertices(feature.geometry, maxVertices));
    if (!geometry || geometry === feature.geometry) features.push(feature);
    else {
      const properties = { ...feature.properties, areaKm2: await straightEdgedAreaKm2(geometry) };
      features.push({ ...feature, geometry, properties });
    }
  }
  if (features.every((feature, i) => feature === result.features[i])) return result;
  const grownKm2 = features.find(({ properties }) => properties.kind === 'exclusion')?.properties.areaKm2 ?? 0;
  return {
    ...result,
    features,
    warnings: [...result.warnings, vertexLimitWarning(maxVertices, result.areaKm2, grownKm2)],
  };
}

/** It carries the attributes on which all the sites agree, and everyone's warnings. */
async function unionOf(results: ZoneResult[], kind: 'exclusion' | 'coordination'): Promise<GisFeature> {
  const { limitVertices, straightEdgedAreaKm2, unite } = await overlay();
  const whole = await unite(results.map((result) => areaOfKind(result, kind)));
  const geometry = await limitVertices(
    whole,
    Math.min(...results.map(({ study }) => study.filing?.maxVertices ?? Number.POSITIVE_INFINITY)),
  );
  const [first, ...others] = results.map((result) => attributesOf(result, { kind, label: '' }));
  const agreed = COLUMNS.map(({ name }) => [
    name,
    others.every((each) => each[name] === first[name]) ? first[name] : null,
  ]);
  const warnings = warningsOf(results);
  const properties: Attributes = {
    ...Object.fromEntries(agreed),
    kind: `${kind}-union`,
    label: kind === 'exclusion' ? 'Union of the exclusion zones' : 'Union of the coordination contours',
    study: titleOf(results),
    areaKm2: steady(geometry === whole ? areaKm2(whole) : await straightEdgedAreaKm2(geometry)),
    warningCodes: codesText(warnings),
    warnings: messagesText(warnings),
    credits: creditsOf(results).join(' '),
  };
  return { type: 'Feature', properties, geometry };
}

export async function unionsOf(results: ZoneResult[]): Promise<GisFeature[]> {
  return results.length > 1 ? [await unionOf(results, 'exclusion'), await unionOf(results, 'coordination')] : [];
}

export async function gisFeaturesOf(results: ZoneResult[]): Promise<GisFeature[]> {
  const own = results.flatMap((result) =>
    result.features.map(
      ({ properties, geometry }): GisFeature => ({
        type: 'Feature',
        properties: attributesOf(result, properties),
        geometry,
      }),
    ),
  );
  return [...own, ...(await unionsOf(results))];
}

const LAYER_NAMES = { MultiPolygon: 'zones', Point: 'sites', MultiLineString: 'tracks' } as const;

export interface Layer {
  name: string;
  type: keyof typeof LAYER_NAMES;
  features: GisFeature[];
}

/** For formats that hold one type of geometry in a table. */
export function layersOf(features: GisFeature[]): Layer[] {
  return (Object.keys(LAYER_NAMES) as Layer['type'][])
    .map((type) => ({ name: LAYER_NAMES[type], type, features: features.filter((f) => f.geometry.type === type) }))
    .filter((layer) => layer.features.length > 0);
}
