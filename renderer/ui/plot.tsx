import { useEffect } from 'preact/hooks';
import uPlot from 'uplot';
import type { Plot as Curve } from '../../src/link/plots.ts';
import { theme } from '../state/settings.ts';
import { fixed } from '../state/units.ts';
import { useSize } from './size.ts';

const cssColour = (name: string) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** One curve, with the values under the pointer beneath it. */
export function Plot({ title, curve, heightPx = 170 }: { title: string; curve: Curve; heightPx?: number }) {
  const { ref, width } = useSize();
  const shade = theme.value;
  useEffect(() => {
    if (!ref.current || width === 0) return;
    const rule = { stroke: cssColour('line'), width: 1 };
    const font = `11px ${getComputedStyle(ref.current).fontFamily}`;
    const axis = { stroke: cssColour('muted'), font, labelFont: font, labelSize: 16, grid: rule, ticks: rule };
    const values = (_: uPlot, ticks: number[]) => ticks.map((tick) => String(Number(tick.toFixed(4))));
    const value = (_: uPlot, y: number | null) => (y === null ? '–' : fixed(y, 2));
    const plot = new uPlot(
      {
        width,
        height: heightPx,
        scales: { x: { time: false } },
        axes: [
          { ...axis, label: curve.xLabel, size: 26, values },
          { ...axis, label: curve.yLabel, size: 42, values },
        ],
        series: [
          { label: 'At', value },
          { label: curve.yLabel, stroke: cssColour('accent'), width: 1.5, points: { show: false }, value },
        ],
        legend: { markers: { show: false } },
      },
      [curve.x, curve.y],
      ref.current,
    );
    return () => plot.destroy();
  }, [curve, width, heightPx, shade]);
  return (
    <figure class="plot">
      <figcaption>{title}</figcaption>
      <div ref={ref} />
    </figure>
  );
}
