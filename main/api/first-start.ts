import { dirname, join } from 'node:path';
import { exampleStudy } from '../example.ts';
import type { Desk } from './desk.ts';
import { adoptStudy } from './routes/studies.ts';

const SETTING = 'exampleAdded';

/** An empty database gets the example study, once. The page computes it as it opens. */
export async function addExample(desk: Desk): Promise<void> {
  const { store } = desk;
  if (store.settings.get(SETTING) || store.sites.list().length > 0 || store.studies.list().length > 0) return;
  const study = await exampleStudy(join(dirname(store.file), 'example'));
  store.transaction(() => {
    store.settings.set('openStudyId', adoptStudy(desk, study, { computeOnOpening: true }).id);
    store.settings.set(SETTING, true);
  });
}
