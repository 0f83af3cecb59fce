/** Exporting: the format, the title block and page set-up, further studies, and a preview of the map sheet. */
import { useEffect, useState } from 'preact/hooks';
import type { Format } from '../../main/api/types.ts';
import { parseStudy } from '../../src/study/parse.ts';
import type { Study } from '../../src/study/schema.ts';
import type { Warning } from '../../src/warning.ts';
import { Check, SelectField } from '../forms/controls.tsx';
import { nodeAt } from '../forms/nodes.ts';
import { StudyFields } from '../forms/study-field.tsx';
import { api, ask, byId, type Following, follow } from '../service/client.ts';
import { fetchFile, saveFile } from '../service/files.ts';
import { cancelComputation, compute, failure, progress } from '../state/compute.ts';
import { inputsKey } from '../state/inputs-key.ts';
import { lists } from '../state/lists.ts';
import { session } from '../state/settings.ts';
import { aggregate, aggregateFits } from '../state/stations.ts';
import { study, studyId } from '../state/study.ts';
import { fetchResult, shown, standing } from '../state/zone.ts';
import { Button } from '../ui/button.tsx';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';
import { Alert, Caution, Warnings } from '../ui/notes.tsx';
import { ProgressBar, TaskState, useTask } from '../ui/task.tsx';

const PREVIEW_DPI = 150;
const PREVIEW_AFTER_MS = 300;
const NOT_READY = {
  none: 'There is no zone yet.',
  draft: 'This zone is a draft, and cannot be exported.',
  live: 'This zone is a preview, and cannot be exported.',
  stale: 'This zone does not fit the inputs, and cannot be exported.',
};

const titlesOf = ({ name, notes, filing, radar }: Study) => ({ name, notes, filing, siteName: radar.name });

/** Its latest run, which must fit its inputs. */
async function runOfStudy(id: number) {
  const { name, document, latestRunId: runId } = await ask(api.studies[':id'].$get(byId(id)));
  const inputs = parseStudy(document, name);
  const isCurrent = runId !== null && inputsKey((await fetchResult(runId)).study) === inputsKey(inputs);
  if (!isCurrent) throw new Error(`${name}: its zone does not fit its inputs. Open it and compute it again.`);
  return { runId, titles: titlesOf(inputs) };
}

async function makeFile(format: Format, otherIds: number[], following: Following, dpi?: number) {
  const [inputs, runId] = [study.value, shown.value?.runId];
  if (!inputs || runId === undefined) throw new Error(NOT_READY.none);
  const titles = titlesOf(dpi ? { ...inputs, filing: { ...inputs.filing, dpi } } : inputs);
  const runs = [{ runId, titles }, ...(await Promise.all(otherIds.map(runOfStudy)))];
  for (const run of dpi ? [] : runs) {
    const { change } = await ask(api.runs[':id'].terrain.$get(byId(run.runId)));
    if (change) throw new Error(`${change} Compute ${run.titles.name ?? 'the study'} again.`);
  }
  const aggregateId = aggregateFits.value ? aggregate.value?.aggregateId : undefined;
  return follow(api.exports.$post({ json: { runs, format, aggregateId } }), following);
}

function Preview({ otherIds }: { otherIds: number[] }) {
  const [sheet, setSheet] = useState<{ url: string; warnings: Warning[] } | null>(null);
  const task = useTask();
  const key = JSON.stringify([study.value && titlesOf(study.value), shown.value?.runId, otherIds]);
  useEffect(() => {
    const draw = () =>
      task.run('Drawing the preview', async (following) => {
        const file = await makeFile('png', otherIds, following, PREVIEW_DPI);
        setSheet({ url: URL.createObjectURL(await fetchFile(file)), warnings: file.warnings });
      });
    const timer = setTimeout(draw, sheet ? PREVIEW_AFTER_MS : 0);
    return () => clearTimeout(timer);
  }, [key]);
  useEffect(() => () => void (sheet && URL.revokeObjectURL(sheet.url)), [sheet]);
  return (
    <>
      <div class="sheet-preview">
        {sheet && !task.failure.value && <img src={sheet.url} alt="Preview of the map sheet" />}
        <TaskState task={task} />
      </div>
      {sheet && <Warnings warnings={sheet.warnings} />}
    </>
  );
}

function NotReady({ reason }: { reason: string }) {
  return (
    <div class="sheet-preview">
      <div class="stack">
        <Caution>{study.value ? reason : 'Mend the inputs first.'}</Caution>
        {failure.value && <Alert>{failure.value}</Alert>}
        {progress.value ? (
          <ProgressBar progress={progress.value} cancel={cancelComputation} />
        ) : (
          <Button look="primary" disabled={!study.value} onClick={() => compute()}>
            Compute the zone
          </Button>
        )}
      </div>
    </div>
  );
}

let lastFormat: Format = 'pdf';

function ExportDialog({ close }: { close: Close }) {
  const [format, setFormat] = useState(lastFormat);
  const [otherIds, setOtherIds] = useState<number[]>([]);
  const [warnings, setWarnings] = useState<Warning[]>([]);
  const task = useTask();
  const now = standing.value;
  const others = lists.value.studies.filter(({ id, latestRunId }) => id !== studyId.value && latestRunId !== null);
  const run = () =>
    task.run('Writing the file', async (following) => {
      lastFormat = format;
      const file = await makeFile(format, otherIds, following);
      setWarnings(file.warnings);
      if ((await saveFile(file)) && file.warnings.length === 0) close();
    });
  return (
    <Dialog
      title="Export"
      size="wide"
      close={close}
      submit={{ label: 'Save', run, disabled: now !== 'current' || task.busy }}
      aside={<TaskState task={task} />}
    >
      <div class="columns export">
        <div class="stack scroller">
          <SelectField
            label="Format"
            value={format}
            options={session.value.formats.map(({ id, label }) => [id, label] as const)}
            onChange={setFormat}
          />
          {others.length > 0 && (
            <details class="fold">
              <summary>Further studies in the same file</summary>
              {others.map(({ id, name }) => (
                <Check
                  key={id}
                  checked={otherIds.includes(id)}
                  onChange={(on) => setOtherIds(on ? [...otherIds, id] : otherIds.filter((other) => other !== id))}
                >
                  {name}
                </Check>
              ))}
            </details>
          )}
          {aggregate.value && (
            <p class="help">
              {aggregateFits.value
                ? 'The report includes the sum of the stations.'
                : 'The sum of the stations is stale, and is left out.'}
            </p>
          )}
          <StudyFields nodes={[nodeAt('name', 'text'), ...nodeAt('filing', 'group').children]} />
        </div>
        <div class="stack">
          {warnings.length > 0 && <p>The file is saved, with these warnings:</p>}
          <Warnings warnings={warnings} />
          {now === 'current' ? <Preview otherIds={otherIds} /> : <NotReady reason={NOT_READY[now]} />}
        </div>
      </div>
    </Dialog>
  );
}

export const showExport = () => showDialog((close) => <ExportDialog close={close} />);
