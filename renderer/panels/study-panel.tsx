/** The right-hand panel: the open study's figures, inputs and results. */

import { sentenceOf } from '../forms/labels.tsx';
import { titleOf } from '../forms/nodes.ts';
import { cancelComputation, compute, failure, progress } from '../state/compute.ts';
import { TABS, tab } from '../state/layout.ts';
import { at, problems, studyId } from '../state/study.ts';
import { area, distance, fixed } from '../state/units.ts';
import { headline, isCutOff, standing, terrainChange } from '../state/zone.ts';
import { Button } from '../ui/button.tsx';
import { stepFocus } from '../ui/menu.tsx';
import { Alert, Caution } from '../ui/notes.tsx';
import { Figures } from '../ui/table.tsx';
import { ProgressBar } from '../ui/task.tsx';
import { CompareTab } from './compare-tab.tsx';
import { InputsTab } from './inputs-tab.tsx';
import { ResultsTab } from './results-tab.tsx';
import { StationsTab } from './stations-tab.tsx';
import { WithoutStudy } from './without-study.tsx';

const STANDINGS = {
  none: ['Not computed', ''],
  draft: ['Draft', 'caution'],
  live: ['Preview', 'caution'],
  stale: ['Stale', 'error'],
  current: ['Up to date', 'good'],
};

const CONTENTS = { Inputs: InputsTab, Results: ResultsTab, Stations: StationsTab, Compare: CompareTab };

function Summary() {
  const figures = headline.value;
  const [label, tone] = STANDINGS[standing.value];
  const atLeast = isCutOff.value ? '≥ ' : '';
  const name = String(at('name') ?? 'Untitled study');
  return (
    <div class={`summary ${standing.value}`}>
      <div class="row">
        <h2 class="cut grow" title={name}>
          {name}
        </h2>
        <output class={`tag ${tone}`} aria-label="State of the result">
          {label}
        </output>
      </div>
      <Figures
        figures={[
          ['Reach', figures ? atLeast + distance(figures.maxDistanceKm) : '–'],
          ['Area', figures ? atLeast + area(figures.areaKm2) : '–'],
          ['Required loss', figures ? `${fixed(figures.requiredLossDb, 2)} dB` : '–'],
        ]}
      />
    </div>
  );
}

function Computation() {
  const [problem] = problems.value;
  const isDue = standing.value !== 'current';
  return (
    <div class="computation">
      {problem && <Caution>{`${titleOf(problem.path)}: ${sentenceOf(problem.message)}`}</Caution>}
      {failure.value && <Alert>{failure.value}</Alert>}
      {terrainChange.value && !failure.value && <Caution>{terrainChange.value}</Caution>}
      {progress.value ? (
        <ProgressBar progress={progress.value} cancel={cancelComputation} />
      ) : (
        <Button disabled={problem !== undefined} look={isDue ? 'primary' : undefined} onClick={() => compute()}>
          Compute the zone
        </Button>
      )}
    </div>
  );
}

function Tabs() {
  const Content = CONTENTS[tab.value];
  return (
    <>
      <div class="tabs" role="tablist" onKeyDown={(event) => stepFocus(event, ['ArrowLeft', 'ArrowRight'])?.click()}>
        {TABS.map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            aria-selected={tab.value === name}
            tabIndex={tab.value === name ? 0 : -1}
            onClick={() => {
              tab.value = name;
            }}
          >
            {name}
          </button>
        ))}
      </div>
      <div
        key={`${studyId.value} ${tab.value}`}
        class="scroller grow tab-panel"
        role="tabpanel"
        aria-label={tab.value}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it
        tabIndex={0}
      >
        <Content />
      </div>
    </>
  );
}

export function StudyPanel() {
  return (
    <aside class="study-panel" aria-label="Study">
      {studyId.value === null ? (
        <WithoutStudy />
      ) : (
        <>
          <Summary />
          <Tabs />
          <Computation />
        </>
      )}
    </aside>
  );
}
