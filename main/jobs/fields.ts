/** The loss fields of a study: on which grid they are swept, and keeping them for the next change of power. */
import { LRUCache } from 'lru-cache';
import { budgetOf } from '../../src/link/budget.ts';
import { pathGainsOf } from '../../src/link/path-gains.ts';
import { heightOverSphere } from '../../src/link/terminals.ts';
import { horizonKm } from '../../src/propagation/horizon.ts';
import { MAX_RANGE_KM } from '../../src/study/grid.ts';
import { fieldKey, followsProfile, hasTerrain, horizonK, isLandOnly } from '../../src/study/plan.ts';
import { type Swept, sightTarget } from '../../src/zones/draw.ts';
import type { LossField } from '../../src/zones/field.ts';
import { COARSE, chooseGrid, FINE, layOut, PER_POSITION } from '../../src/zones/grid-choice.ts';
import { outerBoundKm, probedRangeKm, reachesRim, roundRangeKm, SUMMIT_M } from '../../src/zones/range.ts';
import type { Grid } from '../../src/zones/result.ts';
import { planRoaming, type Roaming, sweepArea } from './area-sweep.ts';
import type { JobOptions } from './job.ts';
import { resolutionMOf, type Scene } from './scene.ts';
import { type Job, sweep, type Workshop } from './sweeper.ts';

export interface FieldOptions extends JobOptions {
  /** A coarse first look, for the page. */
  draft?: boolean;
  /** The grid of an earlier result, in place of the study's own or a chosen one. */
  grid?: Grid;
}

const bytesOf = ({ field }: Swept) => field.lossDb.length * (field.extraLossDb ? 9 : 5);

export class Fields {
  private readonly workshop: Workshop;
  private readonly kept: LRUCache<string, Swept>;

  constructor(workshop: Workshop, keptBytes: number) {
    this.workshop = workshop;
    this.kept = new LRUCache({ maxSize: Math.max(1, keptBytes), sizeCalculation: bytesOf });
  }

  async loss(scene: Scene, options: FieldOptions): Promise<Swept> {
    const { study } = scene;
    const given = study.grid ?? {};
    const roaming = study.radar.operatingArea ? await planRoaming(this.workshop, scene) : null;
    const run = (grid: Grid, stage: string) => this.lossOn(scene, roaming, grid, { ...options, stage });
    const coarse = (rangeKm: number) =>
      chooseGrid({}, rangeKm, null, roaming && !roaming.byDistance ? { ...COARSE, radials: 90 } : COARSE);
    const fine = (rangeKm: number) => {
      const resolutionM = resolutionMOf(scene, rangeKm + (roaming?.shape.extentKm ?? 0));
      return chooseGrid(given, rangeKm, resolutionM, roaming && !roaming.byDistance ? PER_POSITION : FINE);
    };
    const final = (rangeKm: number) =>
      options.draft ? run(coarse(rangeKm), 'Drafting') : run(fine(rangeKm), 'Computing paths');
    if (options.grid) return run(options.grid, 'Computing paths');
    if (given.rangeKm !== undefined) return final(given.rangeKm);

    const { requiredLossDb } = budgetOf(study);
    const landOnly = isLandOnly(study);
    let rangeKm = outerBoundKm(study, roaming?.highestM ?? scene.groundM, requiredLossDb);
    if (hasTerrain(study) || followsProfile(study) || !pathGainsOf(study).uniform) {
      const probe = await run(coarse(rangeKm), 'Finding the range');
      rangeKm = Math.min(rangeKm, probedRangeKm(probe.field, requiredLossDb, landOnly));
    }
    for (;;) {
      const swept = await final(rangeKm);
      if (rangeKm >= MAX_RANGE_KM || !reachesRim(study, swept.field, requiredLossDb, landOnly)) return swept;
      rangeKm = roundRangeKm(1.4 * rangeKm);
    }
  }

  /** Out to where even a summit has set, whatever the zone's own range. */
  async sight(scene: Scene, options: FieldOptions): Promise<LossField> {
    const { study, index, groundM } = scene;
    const target = sightTarget(study);
    const heightsM = [
      heightOverSphere(study.radar, groundM),
      heightOverSphere(target, hasTerrain(study) ? SUMMIT_M : 0),
    ];
    const rangeKm = roundRangeKm(
      1.02 * heightsM.reduce((sum, heightM) => sum + horizonKm(heightM, horizonK(study)), 0),
    );
    const grid = chooseGrid(
      {},
      rangeKm,
      resolutionMOf(scene, rangeKm),
      options.draft ? COARSE : { ...FINE, radials: 1440 },
    );
    const { field } = await this.remember(scene, ['sight', target, grid], async () => {
      const plan = { ...layOut(grid, study.radar), study, groundM, job: { kind: 'sight', target } as const };
      const job = { ...options, stage: 'Finding the line of sight' };
      return { field: await sweep(this.workshop, index, plan, job), grid, paths: 0, sampling: null };
    });
    return field;
  }

  private lossOn(scene: Scene, roaming: Roaming | null, grid: Grid, job: Job): Promise<Swept> {
    const { study, index, groundM } = scene;
    return this.remember(scene, grid, async () => {
      if (roaming) return sweepArea(this.workshop, scene, roaming, grid, job);
      const field = await sweep(
        this.workshop,
        index,
        { ...layOut(grid, study.radar), study, groundM, job: { kind: 'loss' } },
        job,
      );
      return { field, grid, paths: field.lossDb.length, sampling: null };
    });
  }

  private async remember(scene: Scene, variant: unknown, make: () => Promise<Swept>): Promise<Swept> {
    const key = JSON.stringify([fieldKey(scene.study), scene.index.key, variant]);
    const swept = this.kept.get(key) ?? (await make());
    this.kept.set(key, swept);
    return swept;
  }
}
