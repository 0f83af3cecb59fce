import type { TerrainIndex } from '../../terrain/catalog.ts';
import { openTerrain, type Terrain } from '../../terrain/open.ts';

/** Keeps the terrain that was last used, with its decoded blocks. */
export class TerrainKeeper {
  private last: { key: string; terrain: Terrain } | null = null;

  open(index: TerrainIndex): Terrain {
    if (this.last?.key !== index.key) this.last = { key: index.key, terrain: openTerrain(index) };
    return this.last.terrain;
  }
}
