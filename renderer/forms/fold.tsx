import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isUnder } from '../state/paths.ts';
import { at, problems } from '../state/study.ts';
import type { FieldNode } from './nodes.ts';
import { StudyFields } from './study-field.tsx';

/** Fields that are folded away. It says how many are set, and opens when one has a problem. */
export function Fold({ title, nodes, children }: { title: string; nodes: FieldNode[]; children?: ComponentChildren }) {
  const [isOpen, setOpen] = useState(false);
  const hasProblem = problems.value.some(({ path }) => nodes.some((node) => isUnder(path, node.path)));
  const setCount = nodes.filter(({ path }) => at(path) !== undefined).length;
  useEffect(() => {
    if (hasProblem) setOpen(true);
  }, [hasProblem]);
  return (
    <details class="fold" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {title}
        {setCount > 0 && <span class={`tag ${hasProblem ? 'error' : ''}`}>{setCount} set</span>}
      </summary>
      {isOpen && (
        <div class="stack">
          <StudyFields nodes={nodes} />
          {children}
        </div>
      )}
    </details>
  );
}
