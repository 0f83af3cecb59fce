/** The sites, each with its studies. Only the rows in sight are drawn. */
import { computed, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { findRadar } from '../../src/radars/catalogue.ts';
import { askName } from '../dialogs/name-dialog.tsx';
import { showEditSite, showNewSite } from '../dialogs/site-dialog.tsx';
import { importSites } from '../dialogs/site-files.tsx';
import { lists } from '../state/lists.ts';
import { attempt } from '../state/notices.ts';
import { duplicate, openSite, remove, rename, startStudy } from '../state/records.ts';
import { openStudy, siteId, studyId } from '../state/study.ts';
import { counted } from '../state/units.ts';
import { Button } from '../ui/button.tsx';
import { Icon } from '../ui/icon.tsx';
import { Menu, type MenuItem } from '../ui/menu.tsx';
import { useVirtualRows } from '../ui/virtual-rows.ts';

const ROW_PX = 28;

interface Row {
  kind: 'site' | 'study';
  id: number;
  name: string;
  detail?: string;
}

const query = signal('');
const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const groups = computed(() => {
  const { sites, studies } = lists.value;
  const bySite = Map.groupBy(studies, (study) => study.siteId);
  const studyRows = (id: number | null) =>
    (bySite.get(id) ?? []).map(({ id, name }): Row => ({ kind: 'study', id, name }));
  const all = sites.map(({ id, name, system }): Row[] => [
    { kind: 'site', id, name, detail: findRadar(system)?.name },
    ...studyRows(id),
  ]);
  return [...all, studyRows(null)].map((rows) => ({
    rows,
    text: plain(rows.map(({ name, detail = '' }) => `${name} ${detail}`).join('\n')),
  }));
});

const rows = computed(() => {
  const wanted = plain(query.value.trim());
  return groups.value.filter(({ text }) => text.includes(wanted)).flatMap((group) => group.rows);
});

const isOpen = ({ kind, id }: Row) =>
  kind === 'study' ? id === studyId.value : id === siteId.value && studyId.value === null;

function actionsOf({ kind, id, name }: Row): MenuItem[] {
  const askAndRename = async () => {
    const next = await askName(`Rename the ${kind}`, name);
    if (next) await rename(kind, id, next);
  };
  const ofSite = [
    { label: 'New study', run: () => startStudy(id) },
    { label: 'Edit the site…', run: () => showEditSite(id) },
  ];
  return [
    ...(kind === 'site' ? ofSite : []),
    { label: 'Rename…', run: askAndRename },
    { label: 'Duplicate', run: () => duplicate(kind, id) },
    { label: 'Delete', run: () => remove(kind, [id], `the ${kind} "${name}"`) },
  ];
}

function ListRow({ row }: { row: Row }) {
  const { kind, id, name, detail } = row;
  return (
    <li class={`${kind} ${isOpen(row) ? 'open' : ''}`}>
      <button
        type="button"
        class="name"
        title={name}
        aria-current={isOpen(row)}
        onClick={() => attempt(() => (kind === 'site' ? openSite(id) : openStudy(id)))}
      >
        <Icon name={kind} />
        <span class="cut grow">{name}</span>
        {detail && <span class="help">{detail}</span>}
      </button>
      <Menu compact label={`Actions for the ${kind} ${name}`} items={actionsOf(row)} />
    </li>
  );
}

export function SiteList() {
  const { scroller, visible, abovePx, belowPx } = useVirtualRows(rows.value, ROW_PX);
  const openAt = rows.value.findIndex(isOpen);
  useEffect(() => {
    const element = scroller.ref.current;
    if (!element || openAt < 0) return;
    const topPx = openAt * ROW_PX;
    if (topPx < element.scrollTop || topPx + ROW_PX > element.scrollTop + element.clientHeight)
      element.scrollTop = topPx - element.clientHeight / 2;
  }, [openAt]);
  const { sites, studies } = lists.value;
  return (
    <nav class="site-list" aria-label="Sites and studies">
      <div class="panel-head">
        <h2 class="grow">Sites and studies</h2>
        <Button icon="import" look="quiet" label="Import sites…" onClick={importSites} />
        <Button icon="add" look="quiet" label="New site…" onClick={() => showNewSite()} />
      </div>
      <input
        type="search"
        aria-label="Search sites and studies"
        placeholder="Search"
        onInput={(event) => {
          query.value = event.currentTarget.value;
        }}
      />
      <div class="scroller grow" {...scroller}>
        <ul style={{ paddingTop: `${abovePx}px`, paddingBottom: `${belowPx}px` }}>
          {visible.map((row) => (
            <ListRow key={row.kind + row.id} row={row} />
          ))}
        </ul>
        {visible.length === 0 && <p class="help empty">{sites.length === 0 ? 'No sites yet.' : 'Nothing matches.'}</p>}
      </div>
      <p class="panel-foot">{`${counted(sites.length, 'site')}, ${counted(studies.length, 'study', 'studies')}`}</p>
    </nav>
  );
}
