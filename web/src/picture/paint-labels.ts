import { pointText } from "./curves.ts";
import { type Label, placeLabels } from "./labels/place.ts";
import { keyedChildren, layerOf, update } from "./layer.ts";
import type { Painting } from "./paint-svg.ts";
import { LABEL_SIZE } from "./text.ts";

/** From the middle of each kind of label down to its baseline. */
const BASELINES = { major: 4.3, minor: 4, count: 3.7, weight: 3.7 };

const ASPECTS = ["x", "y", "width", "height", "kind", "isCopy"] as const;

export function paintLabels(root: SVGElement, { figure, frame, detail }: Painting): void {
  const labels = placeLabels(figure, frame, detail.nodes);
  layerOf(root, "leaders")
    .selectAll("path")
    .data(labels.filter(({ leader }) => leader))
    .join("path")
    .attr("class", "leader")
    .attr("data-node", ({ node }) => node ?? null)
    .attr("d", ({ leader = [] }) => `M${leader.map(pointText).join("L")}`);

  const layer = layerOf(root, "labels");
  update(layer.node(), { "font-size": LABEL_SIZE * frame.unit });
  const keyOf = ({ key, text }: Label) => `${key} ${text}`;
  const add = ({ node, text }: Label) => {
    const group = layer.append("g").attr("data-node", node ?? null);
    if (node === undefined) group.append("rect");
    group.append("text").text(text);
    return group;
  };
  keyedChildren<Label, { label?: Label }>(layer, labels, keyOf, add, (element, label, drawn) => {
    if (ASPECTS.every((aspect) => drawn.label?.[aspect] === label[aspect])) return;
    drawn.label = label;
    const { kind, isCopy, x, y, width, height } = label;
    update(element, {
      class: `label label-${kind}${isCopy ? " copy" : ""}`,
      transform: `translate(${pointText([x, y])})`,
    });
    update(element.querySelector("rect"), { width, height, rx: height / 2 });
    const baseline = height / 2 + BASELINES[kind] * frame.unit;
    update(element.querySelector("text"), { x: (width / 2).toFixed(1), y: baseline.toFixed(1) });
  });
}
