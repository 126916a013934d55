import { group } from "d3";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type LinkEnds, linkKey } from "../../network/link-ends.ts";
import type { Network } from "../../network/network.ts";
import { networkFigure } from "../../picture/build-figure.ts";
import { addMarks, type Figure } from "../../picture/figure.ts";
import type { Point } from "../../picture/frame.ts";
import { Picture } from "../../picture/picture.tsx";
import { selectedNode } from "../../state/focus.ts";
import { solution } from "../../state/solution.ts";
import { chosenDemand } from "../../state/view.ts";
import { weightsCount } from "../../text/model.ts";
import { formatNumber } from "../../text/numbers.ts";
import { addNodeAt, connect, moveNode, select, selectedLink, sheetOf, tool } from "./editor.ts";

interface Drag {
  id: string;
  point: Point;
}

const MOST_WEIGHT_LABELS = 300;

function dragged(network: Network, drag: Drag | undefined): Network {
  const node = drag && network.index.get(drag.id);
  if (!drag || node === undefined) return network;
  return {
    ...network,
    x: network.x.with(node, drag.point[0]),
    y: network.y.with(node, drag.point[1]),
  };
}

/** In the order of the ground's links, which has no loops. Links that coincide share a label. */
function weightLabels({ graph, index }: Network): string[] | undefined {
  if (graph.links.length > MOST_WEIGHT_LABELS) return undefined;
  const drawn = graph.links
    .map(({ source, target, weight = 1 }) => ({ ends: [String(source), String(target)], weight }))
    .filter(({ ends }) => ends[0] !== ends[1] && ends.every((id) => index.has(id)));
  const pairs = group(drawn, ({ ends: [a = "", b = ""] }) => linkKey(a, b));
  const labels = new Map(
    [...pairs.values()].map((pair) => [pair[0], new Set(pair.map(({ weight }) => weight))]),
  );
  return drawn.map((link) => [...(labels.get(link) ?? [])].map(formatNumber).join(" / "));
}

function clickNode(id: string): void {
  const from = selectedNode.peek();
  if (tool.peek() === "link" && from !== undefined && from !== id) connect([from, id]);
  else select(id);
}

/** A drag that ends where it began was an unsteady click. */
function dropLink([from, to]: LinkEnds): void {
  if (from === to) clickNode(from);
  else connect([from, to]);
}

export function EditCanvas({ network }: { network: Network }): JSX.Element {
  const { scenario, result } = solution.value;
  const [drag, setDrag] = useState<Drag>();
  const link = selectedNode.value === undefined ? selectedLink.value : undefined;
  const figure = useMemo((): Figure => {
    const made = networkFigure(dragged(network, drag), scenario, result, chosenDemand.value);
    addMarks(made, { highlightLinks: link && [link] });
    return {
      ...made,
      linkLabels: weightsCount(scenario) ? weightLabels(network) : undefined,
    };
  }, [network, drag, scenario, result, link]);

  return (
    <Picture
      figure={figure}
      label="Network editor"
      sheet={sheetOf(network)}
      onNodeClick={clickNode}
      onLinkClick={tool.value === "select" ? (ends) => select(undefined, ends) : undefined}
      onBackgroundClick={(point) => (tool.peek() === "node" ? addNodeAt(point) : select())}
      onLinkDrag={tool.value === "link" ? dropLink : undefined}
      onNodeDrag={(id, point, dropped) => {
        setDrag(dropped ? undefined : { id, point });
        if (!dropped) return;
        moveNode(id, point);
        select(id);
      }}
    />
  );
}
