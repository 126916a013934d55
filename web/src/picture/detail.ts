/** Divides a figure between SVG, which is crisp and can be inspected, and canvas, which scales. */

import type { Figure } from "./figure.ts";

export interface Detail {
  /** Links and plain nodes are on canvas. */
  rasterGround: boolean;
  /** So are the arcs and the destinations. */
  rasterArcs: boolean;
  /** The nodes that the SVG draws. */
  nodes: number[];
}

const MAX_SVG_NODES = 700;
const MAX_SVG_LINKS = 2500;
const MAX_SVG_LANDMARKS = 1200;

export function fullDetail({ ground }: Figure): Detail {
  return { rasterGround: false, rasterArcs: false, nodes: [...ground.ids.keys()] };
}

export function screenDetail(figure: Figure): Detail {
  const { ground, looks } = figure;
  if (ground.ids.length <= MAX_SVG_NODES && ground.ends.length <= 2 * MAX_SVG_LINKS) {
    return fullDetail(figure);
  }
  if (looks.size <= MAX_SVG_NODES) {
    return { rasterGround: true, rasterArcs: false, nodes: [...looks.keys()] };
  }
  const sources: number[] = [];
  const landmarks: number[] = [];
  for (const [node, look] of looks) {
    if (look.source) sources.push(node);
    else if (look.diffusing || look.marks) landmarks.push(node);
  }
  const nodes = [...sources, ...landmarks].slice(0, MAX_SVG_LANDMARKS);
  return { rasterGround: true, rasterArcs: true, nodes };
}
