import { COMMANDS } from '../commands.tsx';
import { keysText } from '../keys.ts';
import { future, past } from '../state/history.ts';
import { session } from '../state/settings.ts';
import { saveNow, saveState, studyId } from '../state/study.ts';
import { Button } from '../ui/button.tsx';
import { Icon } from '../ui/icon.tsx';
import { Menu } from '../ui/menu.tsx';

/** The desktop app has native menus instead. */
function Menus() {
  const { commands, nativeDialogs } = session.value;
  if (nativeDialogs) return null;
  const itemsOf = (name: string) =>
    commands
      .filter(({ menu }) => menu === name)
      .map(({ id, label, accelerator }) => ({ label, run: COMMANDS[id], keys: accelerator && keysText(accelerator) }));
  return (
    <nav aria-label="Menus">
      {[...new Set(commands.map(({ menu }) => menu))].map((name) => (
        <Menu key={name} label={name} items={itemsOf(name)} />
      ))}
    </nav>
  );
}

function SaveState() {
  if (saveState.value !== 'failed')
    return <span class="save-state">{saveState.value === 'saved' ? 'Saved' : 'Saving…'}</span>;
  return (
    <Button icon="warning" onClick={saveNow}>
      Not saved: try again
    </Button>
  );
}

export function Header() {
  return (
    <header>
      <h1>
        <Icon name="radar" />
        Standoff
      </h1>
      <Menus />
      <Button
        icon="undo"
        look="quiet"
        label="Undo the last change"
        disabled={past.value.length === 0}
        onClick={COMMANDS.undo}
      />
      <Button icon="redo" look="quiet" label="Redo" disabled={future.value.length === 0} onClick={COMMANDS.redo} />
      <SaveState />
      <span class="grow" />
      <Button icon="radar" look="quiet" onClick={COMMANDS.catalogue}>
        Radars
      </Button>
      <Button icon="horizon" look="quiet" onClick={COMMANDS.horizon}>
        Horizon
      </Button>
      <Button icon="terrain" look="quiet" onClick={COMMANDS.terrain}>
        Terrain
      </Button>
      <Button icon="theme" look="quiet" label="Switch light and dark" onClick={COMMANDS.theme} />
      <Button icon="settings" look="quiet" label="Settings" onClick={COMMANDS.settings} />
      <Button icon="export" look="primary" disabled={studyId.value === null} onClick={COMMANDS.export}>
        Export…
      </Button>
    </header>
  );
}
