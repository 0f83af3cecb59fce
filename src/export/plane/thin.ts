/** Douglas and Peucker's thinning of a line given as x, y pairs. No dropped point is farther than `tolerance` from it. */
export function thinned(line: number[], tolerance: number): number[] {
  const last = line.length - 2;
  if (last <= 2) return line;
  const kept = [line[0], line[1]];
  const ends = [last];
  const tie = 1e-6 * tolerance * tolerance;
  for (let start = 0; ends.length > 0; ) {
    const end = ends[ends.length - 1];
    const x = line[start];
    const y = line[start + 1];
    const dx = line[end] - x;
    const dy = line[end + 1] - y;
    const perLength = 1 / (dx * dx + dy * dy || 1);
    let farthest = -1;
    let most = tolerance * tolerance;
    for (let i = start + 2; i < end; i += 2) {
      const px = line[i] - x;
      const py = line[i + 1] - y;
      const along = Math.max(0, Math.min(1, (px * dx + py * dy) * perLength));
      const squared = (px - along * dx) ** 2 + (py - along * dy) ** 2;
      // Of points equally far, as on a staircase, the middle one is taken. The first would take quadratic time.
      if (squared > most + tie || (farthest >= 0 && squared > most - tie && 2 * i <= start + end)) {
        most = Math.max(most, squared);
        farthest = i;
      }
    }
    if (farthest >= 0) ends.push(farthest);
    else {
      kept.push(line[end], line[end + 1]);
      start = end;
      ends.pop();
    }
  }
  return kept;
}
