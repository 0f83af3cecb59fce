import { type Box, holds, inset, type Text, type TextStyle } from '../drawing/shapes.ts';
import type { Typesetter } from '../drawing/type.ts';

/** The middle of a label, or with an anchor the middle of that end. */
export type Spot = [x: number, y: number, anchor?: TextStyle['anchor']];

const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export const squareAt = (x: number, y: number, radius: number): Box => inset({ x, y, width: 0, height: 0 }, -radius);

/** Right, left, above and below a symbol, then its corners. */
export function spotsAround(x: number, y: number, distance: number): Spot[] {
  const up = distance + 4;
  return [
    [x + distance, y, 'start'],
    [x - distance, y, 'end'],
    [x, y - up],
    [x, y + up],
    ...[-up, up].flatMap((dy): Spot[] => [
      [x, y + dy, 'start'],
      [x, y + dy, 'end'],
    ]),
  ];
}

/** Labels that do not collide: first come, first served. */
export class Labels {
  readonly shapes: Text[] = [];
  readonly type: Typesetter;
  private readonly within: Box;
  private readonly taken: Box[] = [];

  constructor(type: Typesetter, within: Box) {
    this.type = type;
    this.within = within;
  }

  reserve(box: Box): void {
    this.taken.push(box);
  }

  isFree(box: Box): boolean {
    return (
      holds(this.within, box.x, box.y) &&
      holds(this.within, box.x + box.width, box.y + box.height) &&
      !this.taken.some((other) => overlap(box, other))
    );
  }

  /** At the first spot that is free, if there is one. */
  place(text: string, spots: Spot[], style: TextStyle): boolean {
    const length = this.type.width(text, style);
    const [width, height] = style.upward ? [style.size, length] : [length, style.size];
    for (const [x, y, anchor = 'middle'] of spots) {
      const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
      const box = { x: left, y: y - height / 2, width, height };
      if (!this.isFree(box)) continue;
      this.reserve(inset(box, -2));
      const toBaseline = 0.36 * style.size;
      const [textX, textY] = style.upward ? [x + toBaseline, y] : [x, y + toBaseline];
      this.shapes.push(this.type.text(text, textX, textY, { halo: true, ...style, anchor }));
      return true;
    }
    return false;
  }
}
