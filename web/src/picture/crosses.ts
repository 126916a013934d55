import { at } from "../network/ground.ts";
import { alongLink, piecesOf } from "./curves.ts";
import type { Figure } from "./figure.ts";
import { type Frame, type Point, screenPoint } from "./frame.ts";
import { radiusOf, scaleOf } from "./glyphs.ts";

/** Where each cut link has its cross: amid the part of it that the glyphs at its ends leave bare. */
export function linkCrosses({ ground, looks, markedLinks }: Figure, frame: Frame): Point[] {
  const radiusAt = (node: number) => radiusOf(looks.get(node)) * scaleOf(looks.get(node), frame);
  return markedLinks
    .filter(({ mark }) => mark === "cut")
    .map(({ from, to }) => {
      const [a, b] = at(piecesOf(ground, frame, from, to), 0);
      const [first, last] = [radiusAt(from), radiusAt(to)];
      const length = Math.max(Math.hypot(b[0] - a[0], b[1] - a[1]), first + last);
      return alongLink(ground, a, b, 0.5 + (first - last) / (2 * length));
    });
}

export const nodeCrosses = ({ ground, looks }: Figure, frame: Frame): Point[] =>
  [...looks].flatMap(([node, { marks }]) =>
    marks?.includes("cut") ? [screenPoint(ground, frame, node)] : [],
  );
