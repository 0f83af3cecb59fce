import type { AggregateResult } from '../aggregate/result.ts';
import type { Basemap } from '../basemap/basemap.ts';
import type { Warning } from '../warning.ts';
import type { ZoneResult } from '../zones/result.ts';
import type { Page, Shape } from './drawing/shapes.ts';
import { group } from './drawing/shapes.ts';
import type { Typesetter } from './drawing/type.ts';
import type { GisFeature } from './features.ts';
import type { HeightSource } from './map/relief.ts';
import { warningsOf } from './wording.ts';

/** All that the map and the report are drawn from. The page set-up and the title block are the first study's. */
export interface Subject {
  results: ZoneResult[];
  /** None for one site. */
  unions: GisFeature[];
  /** At the first site. */
  aggregate: AggregateResult | undefined;
  basemap: Basemap;
  heights: HeightSource | null;
  /** For the terrain in the results and in the hillshade. */
  credits: string[];
  type: Typesetter;
  today: Date;
}

export function allWarnings({ results, aggregate }: Subject): Warning[] {
  const known = new Set(results[0].warnings.map(({ message }) => message));
  return [...warningsOf(results), ...(aggregate?.warnings ?? []).filter(({ message }) => !known.has(message))];
}

/** In points, upright. */
const PAPERS = { A4: [595.28, 841.89], A3: [841.89, 1190.55], Letter: [612, 792] };

/** A3 is laid out as A4 and printed larger, so `width` and `height` are before `zoom`. */
export function paperOf({ results }: Subject, orientation: 'landscape' | 'portrait') {
  const name = results[0].study.filing?.paper ?? 'A4';
  const [width, height] = orientation === 'portrait' ? PAPERS[name] : PAPERS[name].toReversed();
  const zoom = name === 'A3' ? Math.SQRT2 : 1;
  const page = (shapes: Shape[]): Page => ({ width, height, shapes: [group(shapes, { scale: zoom })] });
  return { name, width: width / zoom, height: height / zoom, zoom, page };
}
