/** Draws a figure into an SVG element. Painting again updates it in place. */

import { max } from "d3";
import { at } from "../network/ground.ts";
import { baseMapOf } from "./base-map.ts";
import { linkCrosses, nodeCrosses } from "./crosses.ts";
import { alongLink, bandWidth, linkPath, piecesOf, pointText } from "./curves.ts";
import type { Detail } from "./detail.ts";
import type { Figure } from "./figure.ts";
import { type Frame, isInside } from "./frame.ts";
import { ARROWHEAD, CROSS } from "./glyphs.ts";
import { layerOf, update } from "./layer.ts";
import { paintLabels } from "./paint-labels.ts";
import { paintNodes } from "./paint-nodes.ts";
import { paintStrands } from "./paint-strands.ts";

export interface Painting {
  figure: Figure;
  frame: Frame;
  detail: Detail;
  /** Shows the change: new strands run out from their router, and old ones fade. */
  animate?: boolean;
  /** Sends pulses of light along the strands. */
  pulses?: boolean;
}

/** More would blot the picture; they appear on zooming in. */
const MOST_ARROWHEADS = 2500;

export function paintMap(root: SVGElement, { figure, frame }: Painting): void {
  const layer = layerOf(root, "base-map");
  update(layer.node(), {
    transform: `translate(${frame.shiftX},${frame.shiftY})scale(${frame.scaleX})`,
    "stroke-width": 0.8 / frame.scaleX,
  });
  layer
    .selectAll<SVGPathElement, [string, string]>("path")
    .data(
      Object.entries<string>({ ...baseMapOf(figure.ground) }).filter(([, path]) => path),
      ([, path]) => path,
    )
    .join((enter) =>
      enter
        .append("path")
        .attr("class", ([kind]) => kind)
        .attr("d", ([, path]) => path),
    );
}

function paintLinks(root: SVGElement, { figure, frame, detail }: Painting): void {
  const { ground } = figure;
  const isCovered = ground.isTree && 2 * figure.arcs.length === ground.ends.length;
  const drawnIn = !detail.rasterGround && !isCovered && frame;
  const path = layerOf(root, "links").selectAll<SVGPathElement, { drawnIn: unknown }>("path");
  if (!path.empty() && path.datum().drawnIn === drawnIn) return;
  let d = "";
  for (let i = 0; drawnIn && i < ground.ends.length; i += 2) {
    d += linkPath(ground, frame, at(ground.ends, i), at(ground.ends, i + 1));
  }
  update(path.data([{ drawnIn }]).join("path").node(), {
    d,
    "stroke-width": 1.1 * frame.grain,
    "stroke-opacity": (ground.ends.length > 400 ? 0.55 : 1) * (ground.isUntangled ? 0.5 : 1),
  });
}

function paintMarkedLinks(root: SVGElement, { figure, frame }: Painting): void {
  layerOf(root, "marked-links")
    .selectAll("path")
    .data(figure.markedLinks)
    .join("path")
    .attr("class", ({ mark }) => `${mark}-link`)
    // Wider than the circuits that fill it.
    .attr("stroke-width", ({ mark }) => (mark === "full" ? 24 * frame.grain : null))
    .attr("d", ({ from, to }) => linkPath(figure.ground, frame, from, to));
}

/** Above every node, as a router may stand on a short link or a near neighbour. */
function paintCrosses(root: SVGElement, { figure, frame }: Painting): void {
  layerOf(root, "crosses")
    .selectAll("path")
    .data([...linkCrosses(figure, frame), ...nodeCrosses(figure, frame)])
    .join("path")
    .attr("class", "glyph-cut")
    .attr("d", CROSS)
    .attr("transform", (point) => `translate(${pointText(point)})scale(${0.75 * frame.unit})`);
}

/** Above the strands, which would hide them, and off the middle, where a link's label stands. */
function paintArrowheads(root: SVGElement, { figure, frame }: Painting): void {
  const heads = (figure.oneWay ?? []).flatMap(([from, to]) => {
    const [a, b] = at(piecesOf(figure.ground, frame, from, to), 0);
    const point = alongLink(figure.ground, a, b, 0.68);
    const angle = (Math.atan2(b[1] - a[1], b[0] - a[0]) * 180) / Math.PI;
    if (!isInside(frame, point)) return [];
    return `translate(${pointText(point)})rotate(${angle.toFixed()})scale(${frame.grain})`;
  });
  layerOf(root, "arrowheads")
    .selectAll("path")
    .data(heads.length > MOST_ARROWHEADS ? [] : heads)
    .join("path")
    .attr("class", "glyph-arrowhead")
    .attr("d", ARROWHEAD)
    .attr("transform", String);
}

function paintBands(root: SVGElement, { figure, frame, detail }: Painting): void {
  const most = max(figure.arcs, (arc) => arc.amount) ?? 1;
  layerOf(root, "bands")
    .selectAll("path")
    .data(figure.strands || detail.rasterArcs ? [] : figure.arcs)
    .join("path")
    .attr("class", ({ isCopy }) => (isCopy ? "band copy" : "band"))
    .attr("stroke-width", ({ amount }) => bandWidth(frame, amount, most))
    .attr("d", ({ from, to }) => linkPath(figure.ground, frame, from, to));
}

export function paintShapes(root: SVGElement, painting: Painting): void {
  paintLinks(root, painting);
  paintMarkedLinks(root, painting);
  paintBands(root, painting);
  paintStrands(root, painting);
  paintArrowheads(root, painting);
  paintNodes(root, painting);
  paintCrosses(root, painting);
}

/** Everything but the base map, which lies under any canvas. */
export function paintSvg(root: SVGElement, painting: Painting): void {
  paintShapes(root, painting);
  paintLabels(root, painting);
}
