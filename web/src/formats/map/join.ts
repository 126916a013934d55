/**
 * Joins a drawing's lines into a network. Near ends become one node; a node cuts the lines that
 * pass it; and pieces that are still apart are joined once, where an end is within the tolerance.
 * Only ends and sites join anything, so lines that cross or run side by side stay apart.
 */

import { Pieces } from "../pieces.ts";
import type { Point } from "../place-missing.ts";
import { crossingsOf } from "./crossings.ts";
import { type Drawing, gatherEnds, SHORT, type Spot } from "./ends.ts";
import { type Pass, Segments } from "./segments.ts";
import { treeOfPoints } from "./surface.ts";

/** A node on a line. */
export interface Stop {
  node: number;
  along: number;
}

/** From an end or a site to another piece's line, or else to its site. */
export interface Gap {
  spot: Spot;
  distance: number;
  line?: number;
  site?: number;
}

export interface Joined {
  /** By node. The sites come first. */
  points: Point[];
  /** By line, in order from its first end to its last. */
  stops: Stop[][];
  /** How far each end or site was from what it joined, if it did not touch. */
  closed: number[];
  /** The least that is left. */
  gap: Gap | undefined;
  /** One point at which two pieces cross. */
  crossing: Point | undefined;
}

/** A node also cuts the lines that are up to this many times as far as the nearest. */
const AS_NEAR = 2;
/** Of a node's loose ends, so many look for lines, which keeps a hub of thousands linear. */
const MOST_ENDS = 8;
/** One crossing will do. Many long lines side by side would make the search for it quadratic. */
const FOR_REPORT = { most: 1, steps: 5e6 };

/** `local` is the tolerance of the first two steps. */
export function joinLines(drawing: Drawing, local = drawing.tolerance): Joined {
  const joiner = new Joiner({ ...drawing, tolerance: local });
  joiner.cutPassingLines();
  while (joiner.joinPieces(drawing.tolerance));
  return joiner.finish();
}

class Joiner {
  private readonly points: Point[];
  private readonly spots: Spot[];
  /** By line: its two ends, then its cuts. */
  private readonly stops: Stop[][];
  private readonly closed: number[];
  private readonly pieces: Pieces;
  private readonly segments: Segments;
  /** The nodes at which a line or a named span ends. */
  private readonly linked = new Set<number>();
  private readonly drawing: Drawing;

  constructor(drawing: Drawing) {
    this.drawing = drawing;
    this.segments = new Segments(drawing.surface, drawing.lines);
    const { points, spots, tips } = gatherEnds(drawing, this.segments);
    [this.points, this.spots] = [points, spots];
    this.stops = tips.map(([first, last], line) => [
      { node: first.node, along: 0 },
      { node: last.node, along: drawing.lengths[line] ?? 0 },
    ]);
    this.closed = spots.map(({ offset }) => offset);
    this.pieces = new Pieces(points.length);
    const drawn = tips.map(([first, last]): [number, number] => [first.node, last.node]);
    for (const [from, to] of drawing.links.concat(drawn)) {
      this.pieces.join(from, to);
      this.linked.add(from).add(to);
    }
  }

  /** A loose end or a lone site cuts the nearest line. Any other node cuts only what it touches. */
  cutPassingLines(): void {
    const { surface, tolerance } = this.drawing;
    const looseAt = new Map<number, Spot[]>();
    for (const spot of this.spots) {
      const others = looseAt.get(spot.node) ?? [];
      if (spot.isLoose && others.length < MOST_ENDS) looseAt.set(spot.node, [...others, spot]);
    }
    this.points.forEach((point, node) => {
      const ends = looseAt.get(node) ?? [];
      const leadsAway = this.leadsAwayFrom(ends.flatMap((end) => end.partners ?? []));
      const passes = ends.flatMap((end) =>
        this.nearestPasses(node, end.point, tolerance, leadsAway),
      );
      const radius = this.linked.has(node) ? surface.grain : tolerance;
      const own = ends.some((end) => end.point === point)
        ? []
        : this.nearestPasses(node, point, radius);
      const made = new Map<number, Pass[]>();
      for (const pass of passes.concat(own).sort((a, b) => a.distance - b.distance)) {
        const earlier = made.get(pass.line) ?? [];
        if (earlier.some((cut) => this.isSamePass(cut, pass))) continue;
        made.set(pass.line, [...earlier, pass]);
        this.cut(node, pass);
      }
    });
  }

  private nearestPasses(
    node: number,
    point: Point,
    radius: number,
    leadsAway?: (pass: Pass) => boolean,
  ): Pass[] {
    const passes: Pass[] = [];
    this.segments.search(point, radius, (pass) => {
      const ends = this.stops[pass.line]?.slice(0, 2) ?? [];
      if (ends.some((stop) => stop.node === node && this.isSamePass(stop, pass))) return radius;
      if (this.endsAtNextSite(node, pass) || leadsAway?.(pass)) return radius;
      passes.push(pass);
      radius = Math.min(radius, Math.max(this.drawing.surface.grain, AS_NEAR * pass.distance));
      return radius;
    });
    return passes.filter(({ distance }) => distance <= radius);
  }

  /** One round of Borůvka's algorithm. False if it joined nothing. */
  joinPieces(tolerance: number): boolean {
    const before = this.pieces.count;
    if (before < 2) return false;
    this.segments.setGroups((line) => this.pieceOfLine(line));
    const nearest = new Map<number, [number, Pass]>();
    for (const { point, node } of this.spots) {
      const piece = this.pieces.of(node);
      let least = nearest.get(piece)?.[1].distance ?? tolerance;
      const keep = (pass: Pass): number => {
        if (this.endsAtNextSite(node, pass)) return least;
        nearest.set(piece, [node, pass]);
        least = pass.distance;
        return least;
      };
      this.segments.search(point, least, keep, piece);
    }
    for (const [node, pass] of [...nearest.values()].sort((a, b) => a[1].distance - b[1].distance))
      if (this.pieces.of(node) !== this.pieceOfLine(pass.line)) this.cut(node, pass);
    return this.pieces.count < before;
  }

  finish(): Joined {
    const gap = this.pieces.count > 1 ? this.nearestGap() : undefined;
    const pieceOf = (line: number): number => this.pieceOfLine(line);
    const [crossing] = gap ? crossingsOf(this.drawing, this.segments, pieceOf, FOR_REPORT) : [];
    const stops = this.stops.map((all) => [
      ...all.slice(0, 1),
      ...all.slice(2).sort((a, b) => a.along - b.along),
      ...all.slice(1, 2),
    ]);
    const closed = this.closed.filter((distance) => distance > this.drawing.surface.grain);
    return { points: this.points, stops, closed, gap, crossing };
  }

  /** The segments still have the groups of the last round, which joined nothing. */
  private nearestGap(): Gap | undefined {
    const { surface, sites } = this.drawing;
    const siteTree = treeOfPoints(surface, sites);
    siteTree.setGroups((site) => this.pieces.of(site));
    let gap: Gap | undefined;
    const least = (): number => gap?.distance ?? Infinity;
    for (const spot of this.spots) {
      const piece = this.pieces.of(spot.node);
      const toSite = (site: number): number => {
        const distance = surface.distance(spot.point, sites[site] ?? spot.point);
        if (distance < least()) gap = { spot, distance, site };
        return least();
      };
      const toLine = ({ distance, line }: Pass): number => {
        if (distance < least() - surface.grain) gap = { spot, distance, line };
        return least();
      };
      siteTree.search(surface.inSpace(spot.point), least(), toSite, piece);
      this.segments.search(spot.point, least(), toLine, piece);
    }
    return gap;
  }

  private cut(node: number, { line, along, distance }: Pass): void {
    this.pieces.join(this.pieceOfLine(line), node);
    this.stops[line]?.push({ node, along });
    this.closed.push(distance);
  }

  private pieceOfLine(line: number): number {
    return this.pieces.of(this.stops[line]?.[0]?.node ?? 0);
  }

  private isSamePass(a: { along: number }, b: { along: number }): boolean {
    return Math.abs(a.along - b.along) < SHORT * this.drawing.tolerance;
  }

  /** Two sites close together, each with lines of its own, are meant to be apart. */
  private endsAtNextSite(node: number, pass: Pass): boolean {
    const { surface, sites, tolerance } = this.drawing;
    const here = sites[node];
    if (!here || !this.linked.has(node) || pass.distance <= surface.grain) return false;
    return (this.stops[pass.line]?.slice(0, 2) ?? []).some((stop) => {
      const there = sites[stop.node];
      return there && surface.distance(here, there) <= tolerance;
    });
  }

  /**
   * The free end of a short spur is near the line from which the spur starts, at one of `partners`.
   * The lines around those are measured once, and only as far out as is asked.
   */
  private leadsAwayFrom(partners: Spot[]): (pass: Pass) => boolean {
    const nearness = new Map<number, number>();
    let radius = 0;
    const measure = ({ line, distance }: Pass): number => {
      nearness.set(line, Math.min(distance, nearness.get(line) ?? Infinity));
      return radius;
    };
    return ({ line, distance }) => {
      if (distance > radius) {
        radius = Math.max(distance, 1.5 * radius);
        for (const { point } of partners) this.segments.search(point, radius, measure);
      }
      return (nearness.get(line) ?? Infinity) < distance;
    };
  }
}
