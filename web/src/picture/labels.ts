/** Places names and counts so that none touches another or a node. What does not fit is left out. */

import { formatNumber } from "../format.ts";
import { at } from "../network/ground.ts";
import { alongLink } from "./curves.ts";
import { type Figure, hasRole, type NodeLook } from "./figure.ts";
import { type Frame, isInside, type Point, screenPoint } from "./frame.ts";
import { radiusOf } from "./glyphs.ts";
import { type Box, Occupancy } from "./occupancy.ts";
import { LABEL_SIZE, labelWidth, shortLabel } from "./text.ts";

export interface Label extends Box {
  key: string;
  text: string;
  kind: "major" | "minor" | "count" | "weight";
}

/** Plain nodes are named only where each has about this many square pixels to itself. */
const ROOM_FOR_A_NAME = 3000;
const MAX_NAMES = 250;
const MAX_COUNTS = 150;
// biome-ignore format: a compass, in order of preference
const SIDES: Point[] = [
  [1, 0], [0, -1], [0, 1], [-1, 0], [0.75, -0.75], [0.75, 0.75], [-0.75, -0.75], [-0.75, 0.75],
];

function rank(look: NodeLook | undefined): number {
  if (look?.source) return 0;
  if (look?.marks || look?.note) return 1;
  if (look?.diffusing) return 2;
  return hasRole(look) ? 3 : look?.transit ? 4 : 5;
}

function traceLine(space: Occupancy, figure: Figure, frame: Frame, ends: Point, weight: number) {
  const a = screenPoint(figure.ground, frame, ends[0]);
  const b = screenPoint(figure.ground, frame, ends[1]);
  const steps = Math.min(400, Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / 3));
  for (let i = 1; i < steps; i++) space.cross(alongLink(figure.ground, a, b, i / steps), weight);
}

/** `nodes` are those that the SVG draws. */
export function placeLabels(figure: Figure, frame: Frame, nodes: number[]): Label[] {
  const { ground, looks } = figure;
  const space = new Occupancy(frame.width, frame.height);
  const labels: Label[] = [];
  const pointOf = (node: number) => screenPoint(ground, frame, node);
  const visible = nodes.filter((node) => isInside(frame, pointOf(node)));
  const isRoomy =
    visible.length * ROOM_FOR_A_NAME * frame.unit ** 2 < frame.width * frame.height &&
    frame.grain > 0.7;

  for (let i = 0; isRoomy && ground.ends.length < 800 && i < ground.ends.length; i += 2) {
    traceLine(space, figure, frame, [at(ground.ends, i), at(ground.ends, i + 1)], 1);
  }
  for (const { from, to, amount } of figure.arcs.slice(0, 600)) {
    traceLine(space, figure, frame, [from, to], Math.min(16, Math.ceil(6 + 2 * amount)));
  }
  for (const node of visible) {
    if (!isRoomy && !looks.has(node)) continue;
    const [[x, y], r] = [pointOf(node), radiusOf(looks.get(node)) * frame.grain * 0.85];
    space.take({ x: x - r, y: y - r, width: 2 * r, height: 2 * r });
  }

  function keep(label: Label): void {
    space.take(label);
    labels.push(label);
  }

  function name(node: number): void {
    const look = looks.get(node);
    const text = shortLabel(at(ground.names, node)) + (look?.note ? ` · ${look.note}` : "");
    const kind = rank(look) < 4 ? "major" : "minor";
    const size = frame.unit * (kind === "major" ? 1 : 0.92);
    const [width, height] = [labelWidth(text) * size, LABEL_SIZE * size];
    const [x, y] = pointOf(node);
    const gap = radiusOf(look) * frame.grain + 4;
    let best = { cost: kind === "major" ? Infinity : 90, box: undefined as Box | undefined };
    for (const reach of [0, 7]) {
      SIDES.forEach(([dx, dy], preference) => {
        const left = x + dx * (gap + reach) + ((Math.sign(dx) - 1) * width) / 2;
        const top = y + dy * (gap + reach) + ((Math.sign(dy) - 1) * height) / 2;
        const box = { x: left, y: top, width, height };
        const cost = space.cost(box) + preference + 3 * reach;
        if (cost < best.cost) best = { cost, box };
      });
    }
    if (best.box) keep({ ...best.box, key: `node ${ground.ids[node]}`, text, kind });
  }

  function annotate(from: number, to: number, text: string, kind: "count" | "weight"): void {
    const height = 15 * frame.unit;
    const width = Math.max(height, (labelWidth(text) * 0.88 + 8) * frame.unit);
    for (const share of [0.5, 0.38, 0.62]) {
      const [x, y] = alongLink(ground, pointOf(from), pointOf(to), share);
      const box = { x: x - width / 2, y: y - height / 2, width, height };
      if (space.cost(box) === Infinity) continue;
      keep({ ...box, key: `${kind} ${from} ${to}`, text, kind });
      return;
    }
  }

  const named = visible
    .filter((node) => rank(looks.get(node)) < (isRoomy ? 6 : frame.grain > 0.7 ? 5 : 4))
    .filter((node) => ground.isTree || frame.grain > 0.7 || rank(looks.get(node)) < 3)
    .sort((a, b) => rank(looks.get(a)) - rank(looks.get(b)))
    .slice(0, MAX_NAMES);
  const counted = figure.arcs
    .filter(
      ({ amount, to }) => (amount !== 1 || !figure.strands) && isInside(frame, pointOf(to), 99),
    )
    .sort((a, b) => b.amount - a.amount)
    .slice(0, figure.strands || isRoomy ? MAX_COUNTS : 20);

  for (const node of named) if (rank(looks.get(node)) < 3) name(node);
  for (const { from, to, amount } of figure.linkLabels ? [] : counted) {
    annotate(from, to, formatNumber(amount), "count");
  }
  for (const node of named) if (rank(looks.get(node)) >= 3) name(node);
  figure.linkLabels?.forEach((text, i) => {
    if (isRoomy) annotate(at(ground.ends, 2 * i), at(ground.ends, 2 * i + 1), text, "weight");
  });
  return labels;
}
