const joined = (items: string[]): string =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;

/** "A, B and C", or "A, B, C and 5 more". */
export function listOf(items: string[], most = 4): string {
  if (items.length <= most) return joined(items);
  return joined([...items.slice(0, most - 1), `${items.length - most + 1} more`]);
}
