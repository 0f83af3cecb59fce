import { useState } from 'preact/hooks';
import { Field } from '../forms/controls.tsx';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';

function NameDialog({ title, initial, close }: { title: string; initial: string; close: Close<string> }) {
  const [name, setName] = useState(initial);
  return (
    <Dialog
      title={title}
      close={close}
      submit={{ label: 'Save', run: () => close(name.trim()), disabled: !name.trim() }}
    >
      <Field wide label="Name">
        {(described) => (
          <input
            {...described}
            type="text"
            maxLength={200}
            value={name}
            onInput={(event) => setName(event.currentTarget.value)}
          />
        )}
      </Field>
    </Dialog>
  );
}

export const askName = (title: string, initial: string) =>
  showDialog<string>((close) => <NameDialog {...{ title, initial, close }} />);
