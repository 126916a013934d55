/** Draws a figure into an SVG element. Painting again updates it in place. */

import { max, type Selection, select } from "d3";
import { baseMapOf } from "../network/base-map.ts";
import { at } from "../network/ground.ts";
import { alongLink, bandWidth, laneWidth, linkPath, strandPath } from "./curves.ts";
import type { Detail } from "./detail.ts";
import type { Figure, Strand } from "./figure.ts";
import { type Frame, screenPoint } from "./frame.ts";
import { classesOf, cross, type GlyphPart, glyphOf, radiusOf } from "./glyphs.ts";
import { type Label, placeLabels } from "./labels.ts";
import { LABEL_SIZE } from "./text.ts";

export type Layer = Selection<SVGGElement, unknown, null, undefined>;

export interface Painting {
  figure: Figure;
  frame: Frame;
  detail: Detail;
  /** Shows the change: new strands run out from their router, and old ones fade. */
  animate?: boolean;
  /** Sends pulses of light along the strands. */
  pulses?: boolean;
}

const MAX_ANIMATED_STRANDS = 80;
const CHANGE_MS = 320;

/** Layers stack in the order in which they are first asked for. */
export function layerOf(root: SVGElement, name: string): Layer {
  const found = select(root).selectChild<SVGGElement>(`.${name}`);
  return found.empty() ? select(root).append("g").attr("class", name) : found;
}

export function paintMap(root: SVGElement, { figure, frame }: Painting): void {
  const map = baseMapOf(figure.ground);
  layerOf(root, "base-map")
    .attr("transform", `translate(${frame.shiftX},${frame.shiftY})scale(${frame.scaleX})`)
    .attr("stroke-width", 0.8 / frame.scaleX)
    .selectAll<SVGPathElement, [string, string]>("path")
    .data(Object.entries<string>({ ...map }), ([, path]) => path)
    .join((enter) =>
      enter
        .append("path")
        .attr("class", ([kind]) => kind)
        .attr("d", ([, path]) => path),
    );
}

function paintLinks(root: SVGElement, { figure: { ground }, frame, detail }: Painting): void {
  let path = "";
  for (let i = 0; !detail.rasterGround && i < ground.ends.length; i += 2) {
    path += linkPath(ground, frame, at(ground.ends, i), at(ground.ends, i + 1));
  }
  layerOf(root, "links")
    .attr("stroke-width", 1.1 * frame.grain)
    .attr("opacity", ground.ends.length > 400 ? 0.55 : 1)
    .selectAll("path")
    .data([path])
    .join("path")
    .attr("d", path);
}

function paintMarkedLinks(root: SVGElement, { figure, frame }: Painting): void {
  const { ground, markedLinks } = figure;
  const links = layerOf(root, "marked-links")
    .selectAll("g")
    .data(markedLinks)
    .join((enter) => enter.append("g").call((g) => g.append("path").clone()))
    .attr("class", ({ mark }) => `${mark}-link`);
  links.select("path").attr("d", ({ from, to }) => linkPath(ground, frame, from, to));
  links
    .select("path + path")
    .attr("d", ({ mark }) => (mark === "cut" ? cross(6 * frame.unit) : null))
    .attr("transform", ({ from, to }) => {
      const [a, b] = [screenPoint(ground, frame, from), screenPoint(ground, frame, to)];
      return `translate(${alongLink(ground, a, b, 0.5)})`;
    });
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

function paintStrands(root: SVGElement, painting: Painting): void {
  const { figure, frame, detail } = painting;
  const strands = (!detail.rasterArcs && figure.strands) || [];
  const animate = Boolean(painting.animate) && strands.length <= MAX_ANIMATED_STRANDS;
  const paths = new Map(
    strands.map((strand) => [strand, strandPath(figure.ground, frame, strand)]),
  );
  const pathOf = (strand: Strand) => paths.get(strand) ?? null;
  const pulses = painting.pulses && strands.length <= MAX_ANIMATED_STRANDS;
  const isThick = !figure.ground.isTree && strands.length > MAX_ANIMATED_STRANDS;
  const crowd = max(figure.arcs, (arc) => arc.amount) ?? 1;
  const width = Math.max(1.1, Math.min(2 * frame.grain, 0.75 * laneWidth(frame, crowd)));

  for (const [kind, strokeWidth] of [
    ["glow", 8 * frame.grain * Math.min(1, frame.grain)],
    ["strand", width],
    ["pulse", 1.5 * width],
  ] as const) {
    const layer = layerOf(root, `${kind}s`)
      .attr("stroke-width", strokeWidth)
      .classed("thick", isThick);
    const kept = layer
      .selectAll<SVGPathElement, Strand>(`.${kind}`)
      .data(kind !== "pulse" || pulses ? strands : [], ({ key }) => key)
      .interrupt();
    const gone = kept.exit<Strand>();
    if (!animate) layer.selectAll(".fading").remove();
    if (animate && kind === "strand") {
      gone.attr("class", ({ isCopy }) => (isCopy ? "fading copy" : "fading"));
      gone.transition().duration(CHANGE_MS).attr("opacity", 0).remove();
      kept.transition().duration(CHANGE_MS).attr("d", pathOf);
    } else {
      gone.remove();
      kept.attr("d", pathOf);
    }
    kept
      .enter()
      .append("path")
      .attr("class", kind)
      .classed("arriving", animate && kind === "strand")
      .attr("pathLength", kind === "pulse" ? null : 1)
      .attr("d", pathOf)
      .merge(kept)
      .classed("copy", ({ isCopy }) => isCopy);
  }
}

function paintNodes(root: SVGElement, { figure, frame, detail }: Painting): void {
  const { ground, looks } = figure;
  const bySize = detail.nodes.toSorted((a, b) => radiusOf(looks.get(a)) - radiusOf(looks.get(b)));
  layerOf(root, "nodes")
    .selectChildren<SVGGElement, { id: string }>("g")
    .data(
      bySize.map((node) => ({ node, id: at(ground.ids, node) })),
      ({ id }) => id,
    )
    .join((enter) => enter.append("g").attr("data-id", ({ id }) => id))
    .each(function ({ node }) {
      const [x, y] = screenPoint(ground, frame, node);
      const look = looks.get(node);
      const size = radiusOf(look) > 10 ? Math.max(frame.grain, 0.75) : frame.grain;
      const place = `translate(${x.toFixed(1)},${y.toFixed(1)})scale(${size.toFixed(2)})`;
      if (this.getAttribute("transform") !== place) this.setAttribute("transform", place);
      const classes = `${classesOf(look)}${look?.transit ? " lit" : ""}`;
      if (this.getAttribute("class") === classes) return;
      select(this)
        .attr("class", classes)
        .selectAll<SVGPathElement, GlyphPart>("path")
        .data(glyphOf(look), ({ kind }) => kind)
        .join("path")
        .attr("class", ({ kind }) => `glyph-${kind}`)
        .attr("d", ({ path }) => path);
    });
}

function paintLabels(root: SVGElement, { figure, frame, detail }: Painting): void {
  const labels = layerOf(root, "labels")
    .attr("font-size", LABEL_SIZE * frame.unit)
    .selectChildren<SVGGElement, Label>("g")
    .data(placeLabels(figure, frame, detail.nodes), ({ key }) => key)
    .join((enter) => {
      const added = enter.append("g");
      added.filter(({ kind }) => kind === "count" || kind === "weight").append("rect");
      added.append("text").attr("dy", "0.36em");
      return added;
    })
    .attr("class", ({ kind, isCopy }) => `label label-${kind}${isCopy ? " copy" : ""}`)
    .attr("transform", ({ x, y }) => `translate(${x.toFixed(1)},${y.toFixed(1)})`);
  labels
    .select("rect")
    .attr("width", ({ width }) => width)
    .attr("height", ({ height }) => height)
    .attr("rx", ({ height }) => height / 2);
  labels
    .select("text")
    .attr("x", ({ width }) => width / 2)
    .attr("y", ({ height }) => height / 2)
    .text(({ text }) => text);
}

export function paintShapes(root: SVGElement, painting: Painting): void {
  paintLinks(root, painting);
  paintMarkedLinks(root, painting);
  paintBands(root, painting);
  paintStrands(root, painting);
  paintNodes(root, painting);
}

/** Everything but the base map, which lies under any canvas. */
export function paintSvg(root: SVGElement, painting: Painting): void {
  paintShapes(root, painting);
  paintLabels(root, painting);
}
