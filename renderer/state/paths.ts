/** Reading and changing a JSON document by dotted paths, such as "radar.antenna.tiltDeg". */

type Branch = Record<string, unknown>;

export function valueAt(document: unknown, path: string): unknown {
  return path.split('.').reduce((node, key) => (node as Branch | null | undefined)?.[key], document);
}

function withKeys(node: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const child = withKeys((node as Branch | undefined)?.[key], rest, value);
  if (Array.isArray(node)) return node.with(Number(key), child);
  if (node === undefined && child === undefined) return undefined;
  const { [key]: _, ...others } = (node ?? {}) as Branch;
  return child === undefined ? others : { ...(node as Branch), [key]: child };
}

/** A copy with the changes. Undefined takes a key out. */
export function changed(document: Branch, changes: Branch): Branch {
  return Object.entries(changes).reduce(
    (node, [path, value]) => withKeys(node, path.split('.'), value) as Branch,
    document,
  );
}

export const isUnder = (path: string, parent: string) => path === parent || path.startsWith(`${parent}.`);
