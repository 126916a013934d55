/** Chooses which names and counts a picture gets, and in what order. What does not fit is left out. */

import { at } from "../../network/ground.ts";
import { formatNumber } from "../../text/numbers.ts";
import { linkCrosses } from "../crosses.ts";
import { alongLink, laneWidth, piecesOf } from "../curves.ts";
import { type Figure, type FigureArc, hasRole, type NodeLook } from "../figure.ts";
import { type Frame, isInside, screenPoint } from "../frame.ts";
import { radiusOf, scaleOf } from "../glyphs.ts";
import { LABEL_SIZE, labelWidth, shortLabel } from "../text.ts";
import { distance, gapTo } from "./geometry.ts";
import { Ink } from "./ink.ts";
import { runsOf } from "./runs.ts";
import {
  isFree,
  type Leeway,
  type Obstacle,
  type Spot,
  type Surroundings,
  spotBeside,
  spotInRow,
  spotOnLeader,
  type Wish,
} from "./spots.ts";

export interface Label extends Spot {
  key: string;
  text: string;
  kind: "major" | "minor" | "count" | "weight";
  /** The id of the node that it names. */
  node?: string;
  isCopy?: boolean;
}

interface Scene extends Surroundings {
  figure: Figure;
  taken: Label[];
  /** By node. */
  obstacles: Map<number, Obstacle>;
  /** There are too many nodes in view to avoid, so plain ones count as background. */
  isDense: boolean;
}

/** The order of naming. */
const RANK = { source: 0, router: 1, marked: 2, destination: 3, transit: 4, plain: 5 };

/** The square pixels that each node of a kind needs, for that kind to be named. */
const ROOM_FOR_ROLES = 1800;
const ROOM_IN_A_CROWD = 4000;
const ROOM_FOR_TRANSIT = 4000;
/** With less for each node, a destination is named only where the name fits beside it. */
const ROOM_FOR_LEADERS = 4000;
const ROOM_FOR_EVERY_NAME = 5200;
const MAX_OBSTACLES = 1200;
const MAX_NAMES = 250;
const MAX_COUNTS = 150;
const MAX_CROWDED_COUNTS = 10;
/** A plain node's name is not worth covering more lines than this. */
const MINOR_COST = 110;
const FAIR_COST = 200;
const LONGEST_LEADER = { router: 132, destination: 88, short: 33 };

const isCrowded = ({ grain }: Frame): boolean => grain <= 0.7;

function rankOf(look: NodeLook | undefined): number {
  if (look?.source) return RANK.source;
  if (look?.diffusing || look?.router === "installed") return RANK.router;
  if (look?.note || look?.marks?.some((mark) => mark !== "dimmed")) return RANK.marked;
  if (look?.destination) return RANK.destination;
  return look?.transit || look?.router ? RANK.transit : RANK.plain;
}

function inkOf({ ground, arcs }: Figure, frame: Frame): Ink {
  const ink = new Ink(frame.width, frame.height);
  const trace = (from: number, to: number, weight: number) => {
    for (const [a, b] of piecesOf(ground, frame, from, to)) {
      const steps = Math.min(400, Math.ceil(distance(a, b) / 3));
      for (let i = 1; i < steps; i++) ink.add(alongLink(ground, a, b, i / steps), weight);
    }
  };
  for (let i = 0; ground.ends.length < 800 && i < ground.ends.length; i += 2) {
    trace(at(ground.ends, i), at(ground.ends, i + 1), 1);
  }
  for (const { from, to, amount } of arcs.slice(0, 600)) {
    trace(from, to, Math.min(16, Math.ceil(6 + 2 * amount)));
  }
  return ink;
}

function sceneOf(figure: Figure, frame: Frame, drawn: number[]): Scene {
  const { ground, looks } = figure;
  const isInView = (node: number) => isInside(frame, screenPoint(ground, frame, node), 8);
  let inView: number[] = [];
  for (let node = 0; node < ground.ids.length && inView.length <= MAX_OBSTACLES; node++) {
    if (isInView(node)) inView.push(node);
  }
  const isDense = inView.length > MAX_OBSTACLES;
  if (isDense) inView = drawn.filter((node) => hasRole(looks.get(node)) && isInView(node));
  const obstacles = new Map<number, Obstacle>();
  for (const node of inView) {
    const look = looks.get(node);
    const radius = radiusOf(look) * scaleOf(look, frame) * 0.9;
    obstacles.set(node, {
      centre: screenPoint(ground, frame, node),
      radius,
      hasRole: hasRole(look),
    });
  }
  const crosses = linkCrosses(figure, frame).map((centre) => ({
    centre,
    radius: 7 * frame.unit,
    hasRole: true,
  }));
  const nodes = [...obstacles.values(), ...crosses];
  return { figure, frame, ink: inkOf(figure, frame), nodes, taken: [], obstacles, isDense };
}

type Finder = (wish: Wish, node: number) => Spot | undefined;

/** Returns the nodes for which `find` had no spot. */
function name(scene: Scene, nodes: number[], find: Finder): number[] {
  const { figure, frame } = scene;
  return nodes.filter((node) => {
    const look = figure.looks.get(node);
    const text = shortLabel(at(figure.ground.names, node)) + (look?.note ? ` · ${look.note}` : "");
    const isMajor = rankOf(look) <= RANK.destination;
    const size = frame.unit * (isMajor ? 1 : 0.92);
    const width = (labelWidth(text, frame.typeface, isMajor) + 3) * size;
    const own = scene.obstacles.get(node);
    const spot = own && find({ node: own, width, height: LABEL_SIZE * size }, node);
    const id = at(figure.ground.ids, node);
    const kind = isMajor ? "major" : "minor";
    if (spot) scene.taken.push({ ...spot, key: `node ${id}`, node: id, text, kind });
    return !spot;
  });
}

/** Puts a text on a link, and returns whether there was room. */
function annotate(scene: Scene, from: number, to: number, label: Omit<Label, keyof Spot | "key">) {
  const { figure, frame, nodes } = scene;
  const height = 15 * frame.unit;
  const width = Math.max(height, (labelWidth(label.text, frame.typeface) * 0.88 + 8) * frame.unit);
  const [a, b] = at(piecesOf(figure.ground, frame, from, to), 0);
  const isRoomy = !isCrowded(frame);
  for (const share of [0.5, 0.38, 0.62]) {
    const [x, y] = alongLink(figure.ground, a, b, share);
    const box = { x: x - width / 2, y: y - height / 2, width, height };
    const hides = (one: Obstacle) =>
      (isRoomy || one.hasRole) && gapTo(box, one.centre) < one.radius;
    if (!isFree(scene, box) || nodes.some(hides)) continue;
    scene.taken.push({ ...box, ...label, key: `${label.kind} ${from} ${to}` });
    return true;
  }
  return false;
}

function addCounts(scene: Scene): void {
  const { figure, frame } = scene;
  const lengthOf = ({ from, to }: FigureArc) =>
    distance(...at(piecesOf(figure.ground, frame, from, to), 0));
  let left = isCrowded(frame) ? MAX_CROWDED_COUNTS : MAX_COUNTS;
  for (const run of runsOf(figure)) {
    const isPlaced = run
      .toSorted((a, b) => lengthOf(b) - lengthOf(a))
      .some(({ from, to, amount, isCopy }) =>
        annotate(scene, from, to, { text: formatNumber(amount), kind: "count", isCopy }),
      );
    if (isPlaced && --left === 0) break;
  }
}

/** `drawn` are the nodes that the SVG draws. */
export function placeLabels(figure: Figure, frame: Frame, drawn: number[]): Label[] {
  const { ground, looks, strands, arcs, linkLabels } = figure;
  const scene = sceneOf(figure, frame, drawn);
  const inView = [...scene.obstacles].filter(([, { centre }]) => isInside(frame, centre));
  const ranked = (from: number, to: number) =>
    inView
      .map(([node]) => ({ node, rank: rankOf(looks.get(node)) }))
      .filter(({ rank }) => rank >= from && rank <= to)
      .sort((a, b) => a.rank - b.rank)
      .map(({ node }) => node);
  const roomFor = (count: number) => (frame.width * frame.height) / (count * frame.unit ** 2);

  const bundles = new Map(strands && arcs.map(({ to, amount }) => [to, amount]));
  const beside =
    (limit?: number): Finder =>
    (wish, node) => {
      const count = bundles.get(node) ?? 1;
      const gap = Math.max(wish.node.radius, (count * laneWidth(frame, count)) / 2) + 3;
      return scene.isDense ? undefined : spotBeside(scene, wish, gap, limit);
    };
  const onLeader =
    (leeway: Leeway): Finder =>
    (wish) =>
      spotOnLeader(scene, wish, { ...leeway, longest: leeway.longest * frame.unit });
  /** A short leader to a clear place is better than a name that lies across a bundle. */
  const nameSomehow = (nodes: number[], last: Leeway) =>
    [
      beside(FAIR_COST),
      onLeader({ longest: LONGEST_LEADER.short, limit: FAIR_COST }),
      beside(),
      onLeader(last),
    ].reduce((left, find) => name(scene, left, find), nodes);

  const leading = ranked(RANK.source, RANK.marked);
  const most = Math.min(MAX_NAMES, roomFor(ROOM_FOR_ROLES));
  const mostInAll = isCrowded(frame) ? Math.min(most, roomFor(ROOM_IN_A_CROWD)) : most;
  let destinations = ranked(RANK.destination, RANK.destination);
  if (ground.isTree && !scene.isDense && leading.length <= most) {
    // A leaf has one natural place, which is kept for it.
    const parents = new Set(ground.ends.filter((_, i) => i % 2 === 0));
    destinations = name(scene, destinations, (wish, node) =>
      parents.has(node) ? undefined : spotInRow(scene, wish),
    );
  }
  const unnamed = nameSomehow(leading.slice(0, most), {
    longest: LONGEST_LEADER.router,
    must: true,
  });
  if (leading.length + destinations.length <= mostInAll) {
    const longest = LONGEST_LEADER[isCrowded(frame) ? "short" : "destination"];
    destinations =
      roomFor(inView.length) > ROOM_FOR_LEADERS
        ? nameSomehow(destinations, { longest })
        : name(scene, destinations, beside(FAIR_COST * frame.unit));
  }
  const areRolesNamed = leading.length <= most && !unnamed.length && !destinations.length;
  if (!linkLabels) addCounts(scene);

  const room = scene.isDense || isCrowded(frame) ? 0 : roomFor(inView.length);
  if (room <= ROOM_FOR_TRANSIT) return scene.taken;
  if (areRolesNamed && !(ground.isTree && frame.scaleY < 24 * frame.unit)) {
    const last = room > ROOM_FOR_EVERY_NAME ? RANK.plain : RANK.transit;
    name(scene, ranked(RANK.transit, last).slice(0, MAX_NAMES), beside(MINOR_COST));
  }
  for (const [i, text] of linkLabels?.entries() ?? []) {
    if (!text) continue;
    annotate(scene, at(ground.ends, 2 * i), at(ground.ends, 2 * i + 1), { text, kind: "weight" });
  }
  return scene.taken;
}
