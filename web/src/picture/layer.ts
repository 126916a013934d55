import { type Selection, select } from "d3";

export type Layer = Selection<SVGGElement, unknown, null, undefined>;

const layers = new WeakMap<SVGElement, Record<string, Layer>>();

/** Layers stack in the order in which they are first asked for. */
export function layerOf(root: SVGElement, name: string): Layer {
  const own = layers.get(root) ?? {};
  layers.set(root, own);
  own[name] ??= select(root).append("g").attr("class", name);
  return own[name];
}

/** Sets only the attributes that differ: setting one, even to its own value, costs a repaint. */
export function update(element: Element | null, attributes: Record<string, string | number>): void {
  for (const name in attributes) {
    const value = String(attributes[name]);
    if (element?.getAttribute(name) !== value) element?.setAttribute(name, value);
  }
}

const children = new WeakMap<Layer, Map<string, { element: Element; drawn: object }>>();

/**
 * Keeps one child of the layer for each item. Unlike D3's join it neither reads nor reorders the
 * document, and `paint` gets a record of its own for each child, to skip what is drawn already.
 */
export function keyedChildren<Item, Drawn extends object>(
  layer: Layer,
  items: Item[],
  keyOf: (item: Item) => string,
  add: (item: Item) => { node(): Element | null },
  paint: (element: Element, item: Item, drawn: Partial<Drawn>) => void,
): void {
  const before = children.get(layer);
  const now: NonNullable<typeof before> = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (now.has(key)) continue;
    const child = before?.get(key) ?? { element: add(item).node() as Element, drawn: {} };
    before?.delete(key);
    now.set(key, child);
    paint(child.element, item, child.drawn);
  }
  for (const { element } of before?.values() ?? []) element.remove();
  children.set(layer, now);
}
