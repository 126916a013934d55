/** What a picture shows, apart from its size and zoom. Nodes go by their index in the ground. */

import type { RouterRole } from "../../../wasm/scenario.ts";
import type { Ground } from "../network/ground.ts";
import type { LinkEnds } from "../network/link-ends.ts";

/** Extra emphasis, by node id. Each list gives its nodes or links the class of its name. */
export interface Marks {
  /** A soft halo. */
  highlight?: readonly string[];
  /** A dashed ring, for nodes that the user chose. */
  picked?: readonly string[];
  /** A red cross. */
  cut?: readonly string[];
  /** A red outline, for destinations that cannot be reached. */
  lost?: readonly string[];
  /** Faded. */
  dimmed?: readonly string[];
  /** An outline, for routers that can start no further circuit. */
  atFanOut?: readonly string[];
  /** A ring, for destinations at or near the delay bound. */
  atDelay?: readonly string[];
  fullLinks?: readonly LinkEnds[];
  highlightLinks?: readonly LinkEnds[];
  cutLinks?: readonly LinkEnds[];
  /** A few characters to add to a node's label. */
  notes?: Readonly<Record<string, string>>;
}

export interface NodeLook {
  source?: boolean;
  destination?: boolean;
  diffusing?: boolean;
  /** A destination served by a circuit that goes on. */
  drop?: boolean;
  /** A circuit passes through it. */
  transit?: boolean;
  router?: RouterRole;
  marks?: string[];
  note?: string;
}

export interface FigureArc {
  from: number;
  to: number;
  /** Circuits; with several demands, their bandwidth in both directions. */
  amount: number;
  /** Its circuits start at a diffusing node rather than at the source. */
  isCopy: boolean;
}

/** One circuit. */
export interface Strand {
  key: string;
  path: number[];
  isCopy: boolean;
  /** For each step of the path: its place, from the middle outwards, among `of` strands. */
  lanes: { place: number; of: number }[];
}

export interface MarkedLink {
  from: number;
  to: number;
  mark: "highlight" | "cut" | "full";
}

export interface Figure {
  ground: Ground;
  /** Only the nodes that are not plain. */
  looks: Map<number, NodeLook>;
  arcs: FigureArc[];
  /** Absent where there are too many to draw one by one; arcs are then bands. */
  strands?: Strand[];
  /** The arcs carry several demands' bandwidth, not circuits. */
  areTotals?: boolean;
  markedLinks: MarkedLink[];
  /** The links that get an arrowhead. */
  oneWay?: [from: number, to: number][];
  /** Text for the middle of each link, in the ground's order. */
  linkLabels?: string[];
}

export function addLook(figure: Figure, id: string | number, look: NodeLook): void {
  const node = figure.ground.index.get(String(id));
  if (node !== undefined) figure.looks.set(node, { ...figure.looks.get(node), ...look });
}

export function addMarks(figure: Figure, marks: Marks): void {
  const { index } = figure.ground;
  for (const mark of [
    "highlight",
    "picked",
    "cut",
    "lost",
    "dimmed",
    "atFanOut",
    "atDelay",
  ] as const) {
    for (const id of marks[mark] ?? []) {
      const before = figure.looks.get(index.get(id) ?? -1)?.marks ?? [];
      addLook(figure, id, { marks: [...before, mark] });
    }
  }
  for (const [id, note] of Object.entries(marks.notes ?? {})) addLook(figure, id, { note });
  for (const mark of ["full", "highlight", "cut"] as const) {
    for (const ends of marks[`${mark}Links`] ?? []) {
      const [from, to] = ends.map((id) => index.get(id));
      if (from !== undefined && to !== undefined) figure.markedLinks.push({ from, to, mark });
    }
  }
}

/** Whether the node is more than a place that circuits pass. */
export const hasRole = (look: NodeLook | undefined): boolean =>
  Boolean(look?.source || look?.destination || look?.diffusing || look?.router);

export function describeRole(look: NodeLook = {}): string {
  const roles = [
    look.source && "source",
    look.destination && (look.drop ? "destination, served in passing" : "destination"),
    look.diffusing && look.router !== "installed" && "diffusing router",
    look.router === "installed" && "installed router",
    look.router === "forbidden" && "no router allowed",
    ...(look.marks ?? []).filter((mark) => mark === "cut" || mark === "picked"),
    look.marks?.includes("lost") && "cut off",
    look.marks?.includes("atFanOut") && "at its fan-out",
    look.marks?.includes("atDelay") && "within 5% of the delay bound",
  ];
  return (
    roles.filter(Boolean).join(", ") || (look.transit ? "circuits pass through" : "plain node")
  );
}
