import './jitless.ts';
import { render } from 'preact';
import { messageOf } from '../src/errors.ts';
import { App } from './app.tsx';
import { listenForCommands } from './commands.tsx';
import { complain } from './state/notices.ts';
import { openWorkspace } from './state/workspace.ts';

const root = document.getElementById('app') as HTMLElement;

addEventListener('error', ({ error }) => error && complain(error));
addEventListener('unhandledrejection', ({ reason }) => complain(reason));

try {
  await openWorkspace();
  render(<App />, root);
  listenForCommands();
} catch (error) {
  root.textContent = `Standoff could not start. ${messageOf(error)}`;
}
