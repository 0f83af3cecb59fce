/** Finds a town, a country or typed coordinates. */
import { useEffect, useState } from 'preact/hooks';
import { parseLatLon } from '../../src/geo/coordinates.ts';
import type { LatLon } from '../../src/geo/geodesy.ts';
import { api, ask } from '../service/client.ts';
import { explain } from '../state/explain.ts';
import { goTo } from '../state/map-view.ts';
import { attempt } from '../state/notices.ts';
import { studyId } from '../state/study.ts';
import { position } from '../state/units.ts';
import { stepFocus } from '../ui/menu.tsx';
import { countries } from './base.ts';

export const SEARCH_ID = 'place-search';
const TYPING_PAUSE_MS = 120;

interface Found {
  label: string;
  detail: string;
  go(): void;
}

const regionNames = new Intl.DisplayNames('en', { type: 'region' });

function typedPlace(text: string): LatLon | null {
  try {
    return parseLatLon(text);
  } catch {
    return null;
  }
}

async function search(text: string): Promise<Found[]> {
  const typed = typedPlace(text);
  if (typed) {
    const detail = position(typed);
    const goThere = { label: 'Go to', detail, go: () => goTo(typed, 10) };
    return studyId.value === null ? [goThere] : [goThere, { label: 'Explain', detail, go: () => explain(typed) }];
  }
  const lands = countries.value
    .filter(({ name }) => text.length > 2 && name.toLowerCase().startsWith(text.toLowerCase()))
    .map((land) => ({ label: land.name, detail: 'Country', go: () => goTo(land, Math.log2(1.2 / land.widthWorlds)) }));
  const towns = await ask(api.map.search.$get({ query: { text: text.slice(0, 200) } }));
  return [
    ...lands,
    ...towns.map((town) => ({
      label: town.name,
      detail: regionNames.of(town.country) ?? '',
      go: () => goTo(town, 10),
    })),
  ];
}

export function PlaceSearch() {
  const [text, setText] = useState('');
  const [found, setFound] = useState<Found[] | null>(null);
  useEffect(() => {
    let isLatest = true;
    const look = async () => {
      const all = text.trim() ? await search(text.trim()) : null;
      if (isLatest) setFound(all);
    };
    const timer = setTimeout(() => attempt(look), TYPING_PAUSE_MS);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [text]);
  const choose = (one: Found | undefined) => {
    if (!one) return;
    one.go();
    setText('');
    setFound(null);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Escape') setText('');
    const inBox = event.target instanceof HTMLInputElement;
    if (event.key === 'Enter' && inBox && text.trim()) void attempt(async () => choose((await search(text.trim()))[0]));
    stepFocus(event, ['ArrowUp', 'ArrowDown']);
  };
  return (
    <search class="place-search" onKeyDown={onKeyDown}>
      <input
        id={SEARCH_ID}
        type="search"
        autocomplete="off"
        aria-label="Find a place or coordinates"
        placeholder="Find a place or coordinates"
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      {found && (
        <div class="menu">
          {found.length === 0 && <p class="help">No such place.</p>}
          {found.map((one, i) => (
            <button key={i} type="button" onClick={() => choose(one)}>
              {one.label} <span class="help">{one.detail}</span>
            </button>
          ))}
        </div>
      )}
    </search>
  );
}
