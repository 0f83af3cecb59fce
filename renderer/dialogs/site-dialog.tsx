/** Entering a radar site, or changing one. */
import { useSignal } from '@preact/signals';
import type { LatLon } from '../../src/geo/geodesy.ts';
import { radarById } from '../../src/radars/catalogue.ts';
import { SelectField, TextField } from '../forms/controls.tsx';
import { rangeText } from '../forms/labels.tsx';
import { nodeAt } from '../forms/nodes.ts';
import { HeightField, isPlace, PositionField, type TypedHeight, type TypedPlace } from '../forms/place-fields.tsx';
import { bandOf, SYSTEM_OPTIONS, systemHelp } from '../forms/systems.ts';
import { numberText, typedNumber } from '../forms/typed.ts';
import { api, ask, byId } from '../service/client.ts';
import { lists, refreshLists } from '../state/lists.ts';
import { tool } from '../state/map-view.ts';
import { startStudy } from '../state/records.ts';
import { openStudy, saveNow, siteId, studyId } from '../state/study.ts';
import { shownUnit } from '../state/units.ts';
import { Button } from '../ui/button.tsx';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';
import { TaskState, useTask } from '../ui/task.tsx';

type TypedSite = TypedPlace & TypedHeight & { name: string; system: string; frequencyMHz?: unknown; notes: string };

/** Somewhere to start from. They are examples. */
const EXAMPLE = { system: 'system-1', antennaHeightM: 20, frequencyMHz: 1300 };

/** A site may lack a height or a frequency until it is studied. */
function rangeError(value: unknown, range: { min: number; max: number; unit?: string }): string | undefined {
  const fits = value === undefined || (typeof value === 'number' && value >= range.min && value <= range.max);
  return fits ? undefined : `Give a number from ${rangeText(range)}`;
}

function errorsOf(site: TypedSite) {
  const heightKey = site.altitudeM === undefined ? 'antennaHeightM' : 'altitudeM';
  return {
    name: site.name.trim() ? undefined : 'A name is needed.',
    place: isPlace(site) ? undefined : 'A position is needed.',
    height: rangeError(site[heightKey], nodeAt(`radar.${heightKey}`, 'number')),
    frequency: rangeError(site.frequencyMHz, { ...nodeAt('radar.frequencyMHz', 'number'), ...bandOf(site.system) }),
  };
}

async function store(site: TypedSite, id: number | undefined): Promise<void> {
  const figure = (value: unknown) => (typeof value === 'number' ? value : null);
  const json = {
    name: site.name,
    system: site.system,
    notes: site.notes,
    lat: Number(site.lat),
    lon: Number(site.lon),
    antennaHeightM: figure(site.antennaHeightM),
    altitudeM: figure(site.altitudeM),
    frequencyMHz: figure(site.frequencyMHz),
  };
  if (id === undefined) return startStudy((await ask(api.sites.$post({ json }))).id);
  await saveNow();
  await api.sites[':id'].$patch({ ...byId(id), json });
  await refreshLists();
  if (siteId.value === id) await openStudy(studyId.value, id);
}

function SiteDialog({ initial, id, close }: { initial: TypedSite; id?: number; close: Close }) {
  const typed = useSignal(initial);
  const wasTried = useSignal(false);
  const task = useTask();
  const site = typed.value;
  const errors = errorsOf(site);
  const change = (changes: Partial<TypedSite>) => {
    typed.value = { ...typed.value, ...changes };
  };
  const changeSystem = (system: string) => {
    const { maxAltitudeM } = radarById(system);
    const flies = id === undefined && maxAltitudeM !== undefined && site.antennaHeightM === EXAMPLE.antennaHeightM;
    change({ system, ...(flies && { antennaHeightM: undefined, altitudeM: maxAltitudeM }) });
  };
  const save = () => {
    wasTried.value = true;
    if (Object.values(errorsOf(typed.value)).some(Boolean)) return;
    void task.run('Saving', async () => {
      await store(typed.value, id);
      close();
    });
  };
  const pick = () => {
    tool.value = { kind: 'site' };
    close();
  };
  const megahertz = shownUnit('MHz');
  return (
    <Dialog
      title={id === undefined ? 'New radar site' : 'Edit the site'}
      close={close}
      submit={{ label: id === undefined ? 'Add the site' : 'Save', run: save, disabled: task.busy }}
      aside={
        id === undefined && (
          <Button icon="site" onClick={pick}>
            Pick on the map
          </Button>
        )
      }
    >
      <TextField label="Name" error={errors.name} value={site.name} onCommit={(name) => change({ name })} />
      <PositionField
        place={site}
        error={wasTried.value ? errors.place : undefined}
        onChange={({ lat, lon }) => change({ lat, lon })}
      />
      <SelectField
        label="System"
        help={systemHelp(site.system)}
        value={site.system}
        options={SYSTEM_OPTIONS}
        onChange={changeSystem}
      />
      <HeightField height={site} error={errors.height} onChange={change} />
      <TextField
        label="Frequency"
        unit="MHz"
        help={`Centre of the channel. ${rangeText({ min: 0, max: 0, unit: 'MHz', ...bandOf(site.system) })}`}
        error={errors.frequency}
        value={numberText(site.frequencyMHz, megahertz)}
        onCommit={(text) => change({ frequencyMHz: typedNumber(text, megahertz) })}
      />
      {id === undefined ? (
        <p class="help">
          The height and frequency shown at first are examples, as is the interferer that the study starts with.
        </p>
      ) : (
        <TextField
          wide
          rows={2}
          label="Notes"
          help="A site's only study follows these changes. Several studies keep their own figures."
          value={site.notes}
          onCommit={(notes) => change({ notes })}
        />
      )}
      <TaskState task={task} />
    </Dialog>
  );
}

export function showNewSite(place?: LatLon) {
  const initial = { ...EXAMPLE, ...place, name: `Site ${lists.value.sites.length + 1}`, notes: '' };
  return showDialog((close) => <SiteDialog initial={initial} close={close} />);
}

export async function showEditSite(id: number) {
  await saveNow();
  const site = await ask(api.sites[':id'].$get(byId(id)));
  const initial = Object.fromEntries(Object.entries(site).filter(([, value]) => value !== null)) as TypedSite;
  return showDialog((close) => <SiteDialog initial={initial} id={id} close={close} />);
}
