import electron from 'electron';
import { createService } from '../api/service.ts';
import { runShell } from './shell.ts';

// Not awaited: Electron becomes ready only once this module has finished loading.
void runShell(electron, createService);
