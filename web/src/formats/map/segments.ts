import type { Point } from "../place-missing.ts";
import { BoxTree } from "./box-tree.ts";
import type { Surface } from "./surface.ts";

/** Where a line passes a point. */
export interface Pass {
  line: number;
  /** From the line's start. */
  along: number;
  distance: number;
}

/** Finds the lines that pass near a point. */
export class Segments {
  private readonly tree: BoxTree;
  /** By segment: its line, its first point's place in that, and the length before it. */
  private readonly lineOf: number[] = [];
  private readonly starts: number[] = [];
  private readonly before: number[] = [];
  private readonly surface: Surface;
  private readonly lines: Point[][];

  constructor(surface: Surface, lines: Point[][]) {
    this.surface = surface;
    this.lines = lines;
    lines.forEach((points, line) => {
      for (let at = 0, along = 0; at + 1 < points.length; at++) {
        this.lineOf.push(line);
        this.starts.push(at);
        along += surface.distance(...this.endsOf(this.before.push(along) - 1));
      }
    });
    this.tree = new BoxTree(this.starts.length, (segment) => {
      const [a, b] = this.endsOf(segment);
      return [surface.inSpace(a), surface.inSpace(b), surface.bulge(a, b)];
    });
  }

  /** As `BoxTree.search`, for each segment within the radius. */
  search(point: Point, radius: number, visit: (pass: Pass) => number, except?: number): void {
    const { surface } = this;
    const measure = (segment: number): number => {
      const [a, b] = this.endsOf(segment);
      const foot = surface.foot(point, a, b);
      const distance = surface.distance(point, foot);
      if (distance > radius) return radius;
      const fromA = surface.distance(a, foot);
      const into =
        foot === b
          ? fromA
          : fromA && (surface.distance(a, b) * fromA) / (fromA + surface.distance(foot, b));
      const along = (this.before[segment] ?? 0) + into;
      radius = visit({ line: this.lineOf[segment] ?? 0, along, distance });
      return radius;
    };
    this.tree.search(surface.inSpace(point), radius, measure, except);
  }

  /**
   * Visits pairs of segments of different groups that may touch, until `visit` returns false or
   * `steps` pairs have been looked at.
   */
  eachNearPair(
    groupOf: (line: number) => number,
    steps: number,
    visit: (own: [Point, Point], other: [Point, Point], lines: number[]) => boolean,
  ): void {
    const { surface, lineOf } = this;
    this.setGroups(groupOf);
    let goesOn = true;
    for (let segment = 0; goesOn && segment < lineOf.length; segment++) {
      const [own, line] = [this.endsOf(segment), lineOf[segment] ?? 0];
      const radius = surface.distance(...own) + surface.bulge(...own) + surface.grain;
      const meet = (other: number): number => {
        if (other > segment) goesOn &&= visit(own, this.endsOf(other), [line, lineOf[other] ?? 0]);
        goesOn &&= --steps > 0;
        return goesOn ? radius : -1;
      };
      this.tree.search(surface.inSpace(own[0]), radius, meet, groupOf(line));
    }
  }

  setGroups(groupOf: (line: number) => number): void {
    this.tree.setGroups((segment) => groupOf(this.lineOf[segment] ?? 0));
  }

  private endsOf(segment: number): [Point, Point] {
    const line = this.lines[this.lineOf[segment] ?? 0];
    const at = this.starts[segment] ?? 0;
    return [line?.[at] ?? [0, 0], line?.[at + 1] ?? [0, 0]];
  }
}
