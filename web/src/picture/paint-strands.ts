/** Circuits as strands of light: a soft glow, a bright core and, on stage, moving pulses. */

import { max, type Selection } from "d3";
import { laneWidth, strandPath } from "./curves.ts";
import type { Strand } from "./figure.ts";
import type { Frame } from "./frame.ts";
import { type Layer, layerOf, update } from "./layer.ts";
import type { Painting } from "./paint-svg.ts";

interface Line {
  strand: Strand;
  d: string;
}

const MANY_STRANDS = 80;
const CHANGE_MS = 320;

const paths = new WeakMap<Frame, Map<string, string>>();

/** From one budget to the next, most strands stay where they are. */
function lineOf({ figure, frame }: Painting, strand: Strand): Line {
  const known = paths.get(frame) ?? new Map<string, string>();
  paths.set(frame, known);
  let course = strand.key;
  for (const { place, of } of strand.lanes) course += ` ${place}/${of}`;
  const d = known.get(course) ?? strandPath(figure.ground, frame, strand);
  known.set(course, d);
  return { strand, d };
}

/** They go together, as one transition costs far less than one each. */
function fadeOut(layer: Layer, gone: Selection<SVGPathElement, Line, SVGGElement, unknown>): void {
  if (gone.empty()) return;
  const group = layer.insert("g", ":first-child").attr("class", "fading");
  group.node()?.append(...gone.attr("class", ({ strand }) => (strand.isCopy ? "copy" : null)));
  group.transition().duration(CHANGE_MS).attr("stroke-opacity", 0).remove();
}

function paintLines(root: SVGElement, kind: string, lines: Line[], width: number, animate = false) {
  const layer = layerOf(root, `${kind}s`);
  update(layer.node(), { "stroke-width": width });
  const kept = layer
    .selectAll<SVGPathElement, Line>(`.${kind}`)
    .data(lines, ({ strand }) => strand.key)
    .interrupt();
  const shifted = kept.filter(function ({ strand, d }) {
    this.classList.toggle("copy", strand.isCopy);
    return this.getAttribute("d") !== d;
  });
  if (animate) {
    fadeOut(layer, kept.exit());
    shifted
      .transition()
      .duration(CHANGE_MS)
      .attr("d", ({ d }) => d);
  } else {
    layer.selectAll(".fading").remove();
    kept.exit().remove();
    shifted.attr("d", ({ d }) => d);
  }
  kept
    .enter()
    .append("path")
    .attr(
      "class",
      ({ strand }) => `${kind}${animate ? " arriving" : ""}${strand.isCopy ? " copy" : ""}`,
    )
    .attr("pathLength", animate ? 1 : null)
    .attr("d", ({ d }) => d);
}

export function paintStrands(root: SVGElement, painting: Painting): void {
  const { figure, frame, detail, animate, pulses } = painting;
  const strands = (!detail.rasterArcs && figure.strands) || [];
  const lines = strands.map((strand) => lineOf(painting, strand));
  const areFew = lines.length <= MANY_STRANDS;
  const crowd = max(figure.arcs, (arc) => arc.amount) ?? 1;
  const width = Math.max(1.1, Math.min(2 * frame.grain, 0.75 * laneWidth(frame, crowd)));

  paintLines(root, "glow", areFew ? lines : [], 8 * frame.grain * Math.min(1, frame.grain));
  paintLines(root, "strand", lines, width, animate && areFew);
  paintLines(root, "pulse", pulses && areFew ? lines : [], 2.1 * width);
  layerOf(root, "strands")
    .node()
    ?.classList.toggle("thick", !areFew && !figure.ground.isTree);
}
