import { select } from "d3";
import { at } from "../network/ground.ts";
import { hasRole } from "./figure.ts";
import { type Frame, screenPoint } from "./frame.ts";
import { classesOf, type GlyphPart, glyphOf, radiusOf, scaleOf } from "./glyphs.ts";
import { keyedChildren, layerOf, update } from "./layer.ts";
import type { Painting } from "./paint-svg.ts";

interface Drawn {
  frame?: Frame;
  classes?: string;
}

export function paintNodes(root: SVGElement, { figure, frame, detail }: Painting): void {
  const { ground, looks } = figure;
  const layer = layerOf(root, "nodes");
  const idOf = (node: number) => at(ground.ids, node);
  const add = (node: number) => layer.insert("g", ":first-child").attr("data-id", idOf(node));
  keyedChildren<number, Drawn>(layer, detail.nodes, idOf, add, (element, node, drawn) => {
    const look = looks.get(node);
    const classes = classesOf(look);
    if (drawn.frame === frame && drawn.classes === classes) return;
    const [x, y] = screenPoint(ground, frame, node);
    const size = scaleOf(look, frame).toFixed(2);
    update(element, { transform: `translate(${x.toFixed(1)},${y.toFixed(1)})scale(${size})` });
    drawn.frame = frame;
    if (drawn.classes === classes) return;
    drawn.classes = classes;
    const group = select(element).attr("class", classes);
    if (!hasRole(look)) group.lower();
    else if (radiusOf(look) > 10) group.raise();
    group
      .selectAll<SVGPathElement, GlyphPart>("path")
      .data(glyphOf(look), ({ kind }) => kind)
      .join((enter) => enter.append("path").attr("class", ({ kind }) => `glyph-${kind}`))
      .attr("d", ({ path }) => path);
  });
}
