const PATHS = {
  add: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  close: 'M4 4l8 8M12 4l-8 8',
  undo: 'M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 010 7H7',
  redo: 'M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 000 7H9',
  more: 'M3 8h.1M8 8h.1M13 8h.1M2.5 8a.5.5 0 101 0 .5.5 0 10-1 0M7.5 8a.5.5 0 101 0 .5.5 0 10-1 0M12.5 8a.5.5 0 101 0 .5.5 0 10-1 0',
  site: 'M8 14s4.5-4.2 4.5-7.5a4.5 4.5 0 00-9 0C3.5 9.8 8 14 8 14zM8 5a1.5 1.5 0 100 3 1.5 1.5 0 000-3',
  study: 'M4 2h5l3 3v9H4zM9 2v3h3M6 8.5h4M6 11h4',
  ruler: 'M1.5 11L11 1.5 14.5 5 5 14.5zM4.5 8L6 9.5M7 5.5L8.5 7M9.3 3.2l1.5 1.5',
  layers: 'M8 2l6 3.2-6 3.2-6-3.2zM2 8.2l6 3.2 6-3.2M2 11l6 3.2 6-3.2',
  fit: 'M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4',
  folder: 'M2 3.5h4l1.5 2H14v7H2z',
  up: 'M8 13V3M4 7l4-4 4 4',
  import: 'M8 2v8M5 7l3 3 3-3M3 11v2.5h10V11',
  export: 'M8 10V2M5 5l3-3 3 3M3 11v2.5h10V11',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3.3M8 11.7v.1',
  terrain: 'M1.5 13L6 4.5l3 5L11 7l3.5 6z',
  horizon: 'M1.5 13c3.5-4 9.5-4 13 0M3 11.5V7M1.5 7h13M13 11.5V7',
  radar: 'M8 2a6 6 0 106 6M8 5a3 3 0 103 3M8 8l4.5-4.5',
  theme: 'M13.5 9.5a5.7 5.7 0 01-7-7 5.7 5.7 0 107 7z',
  settings:
    'M2 4.5h7M12 4.5h2M2 11.5h2M7 11.5h7M10.5 3a1.5 1.5 0 100 3 1.5 1.5 0 000-3M5.5 10a1.5 1.5 0 100 3 1.5 1.5 0 000-3',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
