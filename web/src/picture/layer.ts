import { type Selection, select } from "d3";

export type Layer = Selection<SVGGElement, unknown, null, undefined>;

/** Layers stack in the order in which they are first asked for. */
export function layerOf(root: SVGElement, name: string): Layer {
  const found = select(root).selectChild<SVGGElement>(`.${name}`);
  return found.empty() ? select(root).append("g").attr("class", name) : found;
}

/** Sets only the attributes that differ: setting one, even to its own value, costs a repaint. */
export function update(element: Element | null, attributes: Record<string, string | number>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (element?.getAttribute(name) !== String(value)) element?.setAttribute(name, String(value));
  }
}
