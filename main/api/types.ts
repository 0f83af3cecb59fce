/** All that the page may know of the service. */
export type { RunSummary } from '../../db/runs.ts';
export type { StoredSite } from '../../db/sites.ts';
export type { StudyDocument, StudySummary } from '../../db/studies.ts';
export type { Box } from '../../terrain/dem-file.ts';
export type { Format } from '../filing/formats.ts';
export type { Progress } from '../jobs/job.ts';
export type { FieldGrid } from './field-bytes.ts';
export type { FileFilter, PickRequest } from './host.ts';
export type { JobState, Ticket } from './jobs.ts';
export type { TerrainEntry } from './library.ts';
export type { MenuCommand, MenuCommandId } from './menu.ts';
export type { Place } from './places.ts';
export type { Listing } from './routes/paths.ts';
export type { RecordKind } from './routes/workspace.ts';
export type { Api } from './service.ts';
export type { Settings } from './settings.ts';
