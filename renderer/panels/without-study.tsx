/** The right-hand panel while no study is open: the chosen site, or how to begin. */
import { useEffect, useState } from 'preact/hooks';
import type { StoredSite } from '../../main/api/types.ts';
import { findRadar } from '../../src/radars/catalogue.ts';
import { COMMANDS } from '../commands.tsx';
import { showEditSite } from '../dialogs/site-dialog.tsx';
import { api, ask, byId } from '../service/client.ts';
import { sites } from '../state/lists.ts';
import { goTo } from '../state/map-view.ts';
import { attempt } from '../state/notices.ts';
import { startStudy } from '../state/records.ts';
import { siteId } from '../state/study.ts';
import { height, position } from '../state/units.ts';
import { Button } from '../ui/button.tsx';
import { Table } from '../ui/table.tsx';

function SiteCard({ id }: { id: number }) {
  const [site, setSite] = useState<StoredSite | null>(null);
  const all = sites.value;
  useEffect(() => void attempt(async () => setSite(await ask(api.sites[':id'].$get(byId(id))))), [id, all]);
  useEffect(() => void (site && goTo(site)), [site?.lat, site?.lon]);
  if (!site) return null;
  const { antennaHeightM, altitudeM, frequencyMHz, notes } = site;
  const heights = [
    antennaHeightM !== null && `${height(antennaHeightM)} above ground`,
    altitudeM !== null && `${height(altitudeM)} above sea level`,
  ];
  const rows = [
    ['System', findRadar(site.system)?.name ?? site.system],
    ['Position', position(site)],
    ['Antenna', heights.find(Boolean) || 'not given'],
    ['Frequency', frequencyMHz === null ? 'not given' : `${frequencyMHz} MHz`],
    ...(notes ? [['Notes', notes]] : []),
    ...Object.entries(site.extra),
  ];
  return (
    <>
      <h2>{site.name}</h2>
      <div class="row">
        <Button look="primary" onClick={() => startStudy(id)}>
          Start a study
        </Button>
        <Button onClick={() => showEditSite(id)}>Edit the site…</Button>
      </div>
      <Table label="The site" rows={rows} />
    </>
  );
}

export function WithoutStudy() {
  return (
    <div class="scroller stack padded">
      {siteId.value === null ? (
        <>
          <h2>Begin with a radar</h2>
          <p>Choose a site in the list or on the map, or bring in a new one.</p>
          <Button look="primary" icon="add" onClick={COMMANDS['new-site']}>
            Enter a site…
          </Button>
          <Button icon="import" onClick={COMMANDS['import-sites']}>
            Import a site list…
          </Button>
          <Button icon="study" onClick={COMMANDS['open-study']}>
            Open a study file…
          </Button>
        </>
      ) : (
        <SiteCard key={siteId.value} id={siteId.value} />
      )}
    </div>
  );
}
