/** Downloading Copernicus terrain. Nothing is fetched until the user has seen how much, and from where. */
import { useEffect, useState } from 'preact/hooks';
import { MAX_RANGE_KM } from '../../src/study/grid.ts';
import type { Study } from '../../src/study/schema.ts';
import { SelectField, TextField } from '../forms/controls.tsx';
import { rangeText } from '../forms/labels.tsx';
import { numberText, typedNumber } from '../forms/typed.ts';
import { api, ask, follow } from '../service/client.ts';
import { refreshLibrary } from '../state/lists.ts';
import { notify } from '../state/notices.ts';
import { study } from '../state/study.ts';
import { setUsed } from '../state/terrain.ts';
import { terrainRangeKm } from '../state/terrain-range.ts';
import { counted, megabytes, shownUnit } from '../state/units.ts';
import { checkTerrain } from '../state/zone.ts';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';
import { Table } from '../ui/table.tsx';
import { TaskState, useTask } from '../ui/task.tsx';

type Wanted = Parameters<typeof api.terrain.download.$post>[0]['json'];

const RANGE = { min: 1, max: MAX_RANGE_KM, unit: 'km' };

const fetchPlan = (json: Wanted) => ask(api.terrain['download-plan'].$post({ json }));

function DownloadDialog({ inputs, close }: { inputs: Study; close: Close }) {
  const [product, setProduct] = useState<Wanted['product']>('glo-90');
  const [rangeKm, setRange] = useState<unknown>(() => terrainRangeKm(inputs));
  const [lastPlan, setPlan] = useState<(Awaited<ReturnType<typeof fetchPlan>> & { wanted: Wanted }) | null>(null);
  const task = useTask();
  const isInRange = typeof rangeKm === 'number' && rangeKm >= RANGE.min && rangeKm <= RANGE.max;
  const plan = lastPlan?.wanted.product === product && lastPlan.wanted.rangeKm === rangeKm ? lastPlan : null;
  useEffect(() => {
    if (!isInRange) return task.cancel();
    const wanted = { centre: { lat: inputs.radar.lat, lon: inputs.radar.lon }, rangeKm, product };
    void task.run('Counting the tiles', async ({ signal }) => {
      const found = await fetchPlan(wanted);
      if (!signal.aborted) setPlan({ ...found, wanted });
    });
  }, [product, rangeKm]);

  const run = () =>
    plan &&
    task.run('Downloading', async (following) => {
      const { downloaded, entry } = await follow(api.terrain.download.$post({ json: plan.wanted }), following);
      await refreshLibrary();
      if (entry?.problem) throw new Error(entry.problem);
      if (entry) setUsed(entry, true);
      notify(
        entry
          ? `Downloaded ${counted(downloaded, 'tile')}. The study now uses them.`
          : 'There is no land in range, so the study needs no terrain.',
      );
      close();
      await checkTerrain();
    });
  const unit = shownUnit('km');
  return (
    <Dialog
      title="Download terrain for this study"
      close={close}
      submit={{ label: 'Download', run, disabled: !plan || task.busy }}
    >
      <SelectField
        label="Product"
        value={product}
        options={[
          ['glo-90', 'Copernicus GLO-90'],
          ['glo-30', 'Copernicus GLO-30'],
        ]}
        onChange={setProduct}
      />
      <TextField
        label="Range"
        unit={unit.name}
        help={`Around the radar. ${rangeText(RANGE)}`}
        error={isInRange ? undefined : `Give a number from ${rangeText(RANGE)}`}
        value={numberText(rangeKm, unit)}
        onCommit={(text) => setRange(typedNumber(text, unit))}
      />
      {plan && (
        <>
          <Table
            label="What will be downloaded"
            rows={[
              ['To download', `${counted(plan.landTiles, 'tile')}, about ${megabytes(plan.estimatedBytes)}`],
              ['Open sea', `${counted(plan.seaTiles, 'tile')}, asked for in case of islets`],
              ['Already here', counted(plan.presentTiles, 'tile')],
              ['From', plan.address],
              ['Into', plan.folder],
            ]}
          />
          <p class="help">{plan.credits.join(' ')}</p>
        </>
      )}
      <TaskState task={task} />
    </Dialog>
  );
}

export async function showDownload(): Promise<void> {
  const inputs = study.value;
  if (!inputs) throw new Error('Open a study, and mend its inputs, before downloading terrain for it.');
  await showDialog((close) => <DownloadDialog inputs={inputs} close={close} />);
}
