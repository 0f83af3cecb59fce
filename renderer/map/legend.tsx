import { drawer } from '../state/layout.ts';
import { opacityOf } from '../state/map-view.ts';
import { aggregate } from '../state/stations.ts';
import { field } from '../state/zone.ts';
import { colours, type Look } from './colours.ts';
import { STATION_MARKS } from './marks.ts';
import { type PictureScale, pictureScale } from './picture-scale.ts';
import { drawn, lookOf } from './zones.ts';

/** In a lower window, the legend folds while a drawer takes half the map. */
const ROOMY_PX = 900;

function Swatch({ look: { fill, stroke, width, dash, hatched } }: { look: Look }) {
  const pen = { stroke, 'stroke-width': width, 'stroke-dasharray': dash?.map((px) => 0.6 * px).join() };
  return (
    <svg class="swatch" viewBox="0 0 24 12" aria-hidden="true">
      <path d={fill || hatched ? 'M1 1h22v10H1z' : 'M0 6h24'} fill={fill ?? 'none'} {...pen} />
      {hatched && <path d="M1 11L11 1M7 11L17 1M13 11L23 1" {...pen} />}
    </svg>
  );
}

function Scale({ scale: { title, colours, labels, isRamp } }: { scale: PictureScale }) {
  if (!isRamp) {
    return labels.map((label, i) => (
      <li key={label}>
        <Swatch look={{ fill: colours[i] }} />
        {label}
      </li>
    ));
  }
  return (
    <li class="ramp">
      {title}
      <div class="ramp-colours">
        {colours.map((colour) => (
          <span key={colour} style={{ background: colour }} />
        ))}
      </div>
      <div class="ramp-labels">
        {labels.map((label) => (
          <span key={label}>{label}</span>
        ))}
      </div>
    </li>
  );
}

export function Legend() {
  const scale = field.value && pictureScale.value;
  const stations = aggregate.value && opacityOf('stations') > 0 ? Object.values(STATION_MARKS) : [];
  const areas = [...new Map(drawn.value.map((each) => [each.look + each.label, each]))];
  if (areas.length + stations.length === 0 && !scale) return null;
  return (
    <details class="legend" open={drawer.value === null || innerHeight >= ROOMY_PX}>
      <summary>Legend</summary>
      <ul aria-label="Legend">
        {areas.map(([key, each]) => (
          <li key={key}>
            <Swatch look={lookOf(each)} />
            <span>{each.label}</span>
          </li>
        ))}
        {stations.map(({ label, path, colour }) => (
          <li key={label}>
            <svg class="swatch" viewBox="-12 -6 24 12" aria-hidden="true">
              <path d={path} fill={colours.value[colour]} />
            </svg>
            {label}
          </li>
        ))}
        {scale && <Scale scale={scale} />}
      </ul>
    </details>
  );
}
