/** Marks the hovered and selected nodes, and the way that the stream takes to the hovered one. */

import { at } from "../network/ground.ts";
import { linkPath } from "./curves.ts";
import type { Strand } from "./figure.ts";
import { screenPoint } from "./frame.ts";
import { radiusOf } from "./glyphs.ts";
import { layerOf } from "./layer.ts";
import type { Painting } from "./paint-svg.ts";

export interface Focus {
  hovered?: string;
  selected?: string;
  link?: [number, number];
}

/** The circuits that bring the stream to a node or, for a node that only passes them, those. */
function strandsTo(strands: Strand[], node: number): Set<Strand> {
  const byEnd = new Map(strands.map((strand) => [strand.path.at(-1), strand]));
  const own = byEnd.get(node);
  const found = new Set(own ? [own] : strands.filter(({ path }) => path.includes(node, 1)));
  for (const { path } of found) {
    const feeder = byEnd.get(at(path, 0));
    if (feeder) found.add(feeder);
  }
  return found;
}

export function paintFocus(root: SVGElement, { figure, frame }: Painting, focus: Focus): void {
  const { ground, looks, strands = [] } = figure;
  const rings = (["selected", "hovered"] as const).flatMap((kind) => {
    const id = focus[kind];
    const node = id === undefined ? undefined : ground.index.get(id);
    return node === undefined ? [] : [{ kind, node }];
  });
  const hovered = rings.find(({ kind }) => kind === "hovered");
  const traced = hovered ? strandsTo(strands, hovered.node) : new Set();
  const lines = layerOf(root, "strands");
  if (traced.size || lines.classed("tracing")) {
    lines
      .classed("tracing", traced.size > 0)
      .selectAll<SVGPathElement, { strand: Strand }>(".strand")
      .classed("traced", ({ strand }) => traced.has(strand));
  }

  const layer = layerOf(root, "focus");
  layer
    .selectAll("path")
    .data(focus.link ? [focus.link] : [])
    .join("path")
    .attr("class", "hovered-link")
    .attr("d", ([from, to]) => linkPath(ground, frame, from, to));
  layer
    .selectAll("circle")
    .data(rings)
    .join("circle")
    .attr("class", ({ kind }) => kind)
    .attr("data-ring", ({ node }) => at(ground.ids, node))
    .attr("r", ({ node }) => radiusOf(looks.get(node)) * frame.grain + 4)
    .attr("transform", ({ node }) => `translate(${screenPoint(ground, frame, node)})`);
}
