import type { AggregateResult } from '../../src/aggregate/result.ts';
import { InputError } from '../../src/errors.ts';
import { type GisContent, gisFeaturesOf, withinVertexLimit } from '../../src/export/features.ts';
import { nameOf } from '../../src/export/wording.ts';
import type { Warning } from '../../src/warning.ts';
import type { ZoneResult, ZoneRun } from '../../src/zones/result.ts';
import { publicResult } from './record.ts';

export interface ExportOptions {
  /** The sum from a list of stations at the first run's radar, for the map and the report. */
  aggregate?: AggregateResult;
}

/** What is being exported. It keeps what several formats share, and gathers the warnings that writing raises. */
export class Filing {
  readonly runs: ZoneRun[];
  readonly results: ZoneResult[];
  readonly aggregate: AggregateResult | undefined;
  readonly warnings: Warning[] = [];
  readonly today = new Date();
  private content: GisContent | undefined;

  constructor(runs: ZoneRun[], { aggregate }: ExportOptions = {}) {
    if (runs.length === 0) throw new InputError('There is no zone to export.');
    const draft = runs.find(({ result }) => result.draft);
    if (draft) throw new InputError(`${nameOf(draft.result)}: a draft cannot be exported. Wait for the full run.`);
    this.runs = runs.map(({ result, field }) => ({ result: publicResult(result), field }));
    this.results = this.runs.map(({ result }) => result);
    this.aggregate = aggregate;
  }

  warn(...warnings: Warning[]): void {
    for (const warning of warnings) {
      if (!this.warnings.some(({ message }) => message === warning.message)) this.warnings.push(warning);
    }
  }

  async gis(): Promise<GisContent> {
    if (this.content) return this.content;
    const results: ZoneResult[] = [];
    for (const result of this.results) {
      const limited = await withinVertexLimit(result);
      this.warn(...limited.warnings.slice(result.warnings.length));
      results.push(limited);
    }
    this.content = { results, features: await gisFeaturesOf(results) };
    return this.content;
  }
}
