import { useState } from 'preact/hooks';
import { useSize } from './size.ts';

const SPARE_ROWS = 8;

/** For a long list in a scrolling element: the rows in sight, and the room that the others take. */
export function useVirtualRows<Row>(rows: Row[], rowHeightPx: number) {
  const { ref, height } = useSize();
  const [topPx, setTopPx] = useState(0);
  const count = Math.ceil(height / rowHeightPx) + 2 * SPARE_ROWS;
  const first = Math.max(0, Math.min(Math.floor(topPx / rowHeightPx) - SPARE_ROWS, rows.length - count));
  const visible = rows.slice(first, first + count);
  return {
    scroller: { ref, onScroll: () => setTopPx(ref.current?.scrollTop ?? 0) },
    visible,
    abovePx: first * rowHeightPx,
    belowPx: (rows.length - first - visible.length) * rowHeightPx,
  };
}
