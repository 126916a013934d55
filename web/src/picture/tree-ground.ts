import { cumsum } from "d3";
import type { Arc } from "../../../wasm/result.ts";
import { at, boundsOf, type Ground } from "../network/ground.ts";

/** The x of each depth. A step that fans out widely gets more room, so that it is not too steep. */
function columnsOf(depths: number[], y: Float64Array, ends: number[], rows: number): Float64Array {
  const rises: number[] = [];
  for (let i = 0; i < ends.length; i += 2) {
    const [parent, child] = [at(ends, i), at(ends, i + 1)];
    const depth = at(depths, parent);
    rises[depth] = Math.max(rises[depth] ?? 0, Math.abs(at(y, child) - at(y, parent)) / rows);
  }
  const columns = [0, ...cumsum(rises, (rise) => 1 + (rise * rises.length) / 4)];
  return Float64Array.from(depths, (depth) => at(columns, depth));
}

/**
 * Lays a tree out from left to right: a row for each leaf, and each parent amid its children.
 * It takes linear time on a deep chain too, which d3-hierarchy does not.
 */
function layOutTree(network: Ground, root: string, arcs: Arc[]): Ground {
  const children = new Map<string, string[]>();
  for (const { from, to } of arcs) {
    const siblings = children.get(from) ?? [];
    siblings.push(to);
    children.set(from, siblings);
  }
  // Siblings keep the order that they have on the network, from top to bottom.
  const heightOf = (id: string) => network.y[network.index.get(id) ?? -1] ?? 0;

  const index = new Map<string, number>();
  const depths: number[] = [];
  const ends: number[] = [];
  const stack = [{ id: root, parent: -1 }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (index.has(next.id)) continue;
    const node = index.size;
    index.set(next.id, node);
    depths.push((depths[next.parent] ?? -1) + 1);
    if (next.parent >= 0) ends.push(next.parent, node);
    const below = children.get(next.id)?.sort((a, b) => heightOf(b) - heightOf(a)) ?? [];
    for (const id of below) stack.push({ id, parent: node });
  }

  const ids = [...index.keys()];
  let rows = 0;
  const y = Float64Array.from(ids, (id) => (children.has(id) ? 0 : rows++));
  const rowOf = (id: string) => at(y, index.get(id) ?? 0);
  for (let node = ids.length - 1; node >= 0; node--) {
    const below = children.get(at(ids, node));
    if (below) y[node] = (rowOf(at(below, 0)) + rowOf(at(below, below.length - 1))) / 2;
  }
  const x = columnsOf(depths, y, ends, rows);
  const names = ids.map((id) => network.names[network.index.get(id) ?? -1] ?? id);
  const bounds = boundsOf(x, y);
  return { ids, names, index, x, y, ends: Int32Array.from(ends), bounds, isTree: true };
}

const lastTrees = new WeakMap<Ground, { root: string; arcs: Arc[]; ground: Ground }>();

/** The same tree gets the same ground, as a new budget seldom changes it. */
export function treeGround(network: Ground, root: string, arcs: Arc[]): Ground {
  const last = lastTrees.get(network);
  const isSame =
    last?.root === root &&
    last.arcs.length === arcs.length &&
    last.arcs.every(({ from, to }, i) => from === arcs[i]?.from && to === arcs[i]?.to);
  const ground = isSame ? last.ground : layOutTree(network, root, arcs);
  lastTrees.set(network, { root, arcs, ground });
  return ground;
}
