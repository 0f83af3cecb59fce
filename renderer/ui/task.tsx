/** The progress and the failure of a task, shown in place. */
import { useEffect, useMemo } from 'preact/hooks';
import type { Progress } from '../../main/api/types.ts';
import { Task } from '../state/task.ts';
import { Button } from './button.tsx';
import { Alert } from './notes.tsx';

/** It is cancelled when the component goes. */
export function useTask(): Task {
  const task = useMemo(() => new Task(), []);
  useEffect(() => () => task.cancel(), [task]);
  return task;
}

export function ProgressBar({ progress, cancel }: { progress: Progress; cancel?(): void }) {
  const { stage, fraction } = progress;
  return (
    <div class="row progress">
      <div class="grow">
        {stage}
        {fraction > 0 ? `, ${Math.floor(100 * fraction)} %` : '…'}
        {/* A bar that has had a value cannot lose it again, so each kind is an element of its own. */}
        <progress key={fraction > 0} aria-label={stage} {...(fraction > 0 && { value: fraction })} />
      </div>
      {cancel && <Button onClick={cancel}>Cancel</Button>}
    </div>
  );
}

export function TaskState({ task, cancellable }: { task: Task; cancellable?: boolean }) {
  const progress = task.progress.value;
  if (progress) return <ProgressBar progress={progress} cancel={cancellable ? () => task.cancel() : undefined} />;
  return task.failure.value === null ? null : <Alert>{task.failure.value}</Alert>;
}
