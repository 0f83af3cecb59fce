import manifest from '../package.json' with { type: 'json' };

export const SOFTWARE = { name: 'Standoff', version: manifest.version };
