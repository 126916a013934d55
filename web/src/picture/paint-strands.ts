/** Circuits as strands of light: a soft glow, a bright core and, on stage, moving pulses. */

import { max } from "d3";
import { laneWidth, strandPath } from "./curves.ts";
import type { Strand } from "./figure.ts";
import { layerOf, update } from "./layer.ts";
import type { Painting } from "./paint-svg.ts";

interface Line {
  strand: Strand;
  d: string;
}

const MANY_STRANDS = 80;
const CHANGE_MS = 320;

function paintLines(root: SVGElement, kind: string, lines: Line[], width: number, animate = false) {
  const layer = layerOf(root, `${kind}s`);
  update(layer.node(), { "stroke-width": width });
  const kept = layer
    .selectAll<SVGPathElement, Line>(`.${kind}`)
    .data(lines, ({ strand }) => strand.key)
    .interrupt();
  const shifted = kept.filter(function ({ d }) {
    return this.getAttribute("d") !== d;
  });
  const gone = kept.exit<Line>();
  if (animate) {
    gone.attr("class", ({ strand }) => (strand.isCopy ? "fading copy" : "fading"));
    gone.transition().duration(CHANGE_MS).attr("stroke-opacity", 0).remove();
    shifted
      .transition()
      .duration(CHANGE_MS)
      .attr("d", ({ d }) => d);
  } else {
    layer.selectAll(".fading").remove();
    gone.remove();
    shifted.attr("d", ({ d }) => d);
  }
  kept
    .enter()
    .append("path")
    .attr("class", animate ? `${kind} arriving` : kind)
    .attr("pathLength", animate ? 1 : null)
    .attr("d", ({ d }) => d)
    .merge(kept)
    .classed("copy", ({ strand }) => strand.isCopy);
}

export function paintStrands(root: SVGElement, painting: Painting): void {
  const { figure, frame, detail, animate, pulses } = painting;
  const strands = (!detail.rasterArcs && figure.strands) || [];
  const lines = strands.map((strand) => ({ strand, d: strandPath(figure.ground, frame, strand) }));
  const areFew = lines.length <= MANY_STRANDS;
  const crowd = max(figure.arcs, (arc) => arc.amount) ?? 1;
  const width = Math.max(1.1, Math.min(2 * frame.grain, 0.75 * laneWidth(frame, crowd)));

  paintLines(root, "glow", areFew ? lines : [], 8 * frame.grain * Math.min(1, frame.grain));
  paintLines(root, "strand", lines, width, animate && areFew);
  paintLines(root, "pulse", pulses && areFew ? lines : [], 2.1 * width);
  layerOf(root, "strands").classed("thick", !areFew && !figure.ground.isTree);
}
