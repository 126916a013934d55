/** Where a ground lies on the screen, and how large its marks are there. */

import type { ZoomTransform } from "d3";
import { at, type Bounds, type Ground } from "../network/ground.ts";
import { labelWidth, type Typeface } from "./text.ts";

export type Point = [x: number, y: number];

/** A frame serves one ground. While the view rests it is the same object, so caches key on it. */
export interface Frame extends Viewport {
  scaleX: number;
  scaleY: number;
  shiftX: number;
  shiftY: number;
  /** The size of nodes and strands: `unit`, or less where the picture is crowded. */
  grain: number;
}

export interface Viewport {
  width: number;
  height: number;
  /** The size of type: 1 on a laptop, more on a large screen or a stage. */
  unit: number;
  typeface?: Typeface;
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

function treeMargins(ground: Ground, { width, unit, typeface }: Viewport): [number, number] {
  const { x, bounds, names } = ground;
  const deepest = names.filter((_, node) => at(x, node) === bounds.width).slice(0, 50);
  const widest = Math.max(...deepest.map((name) => labelWidth(name, typeface))) * unit;
  const root = labelWidth(at(names, 0), typeface) * unit;
  // The root's name goes to its left where that costs little, and otherwise above it.
  return [
    Math.max(
      34,
      root + 24 * unit < width / 7 ? root + 24 * unit : Math.min(root / 2 + 14, width / 6),
    ),
    clamp(widest + 30 * unit, 40, width / 3),
  ];
}

/** Fits `bounds` into the viewport, then applies the zoom. */
export function frameOf(
  ground: Ground,
  bounds: Bounds,
  viewport: Viewport,
  zoom: Pick<ZoomTransform, "k" | "x" | "y">,
): Frame {
  const { width, height, unit } = viewport;
  const side = Math.min(clamp(width / 12, 26, 56) * unit, width / 10);
  const [left, right] = ground.isTree ? treeMargins(ground, viewport) : [side, side];
  const room = [Math.max(1, width - left - right), Math.max(1, height - 58 * unit)] as const;
  let [scaleX, scaleY] = [room[0] / bounds.width, room[1] / bounds.height];
  if (ground.isTree)
    [scaleX, scaleY] = [Math.min(scaleX, 170 * unit), Math.min(scaleY, 110 * unit)];
  else if (!ground.isUntangled)
    scaleX = scaleY = Number.isFinite(Math.min(scaleX, scaleY)) ? Math.min(scaleX, scaleY) : 1;

  const shiftX = left + room[0] / 2 - (bounds.left + bounds.width / 2) * scaleX;
  const shiftY = height / 2 - (bounds.top + bounds.height / 2) * scaleY;
  const spacing = ground.isTree
    ? Math.min(scaleX, scaleY) * 2.4
    : Math.sqrt((room[0] * room[1]) / (ground.ids.length || 1)) * 0.9;
  return {
    ...viewport,
    scaleX: scaleX * zoom.k,
    scaleY: scaleY * zoom.k,
    shiftX: shiftX * zoom.k + zoom.x,
    shiftY: shiftY * zoom.k + zoom.y,
    grain: clamp((spacing * zoom.k) / 48, 0.6, unit),
  };
}

export const screenPoint = ({ x, y }: Ground, frame: Frame, node: number): Point => [
  at(x, node) * frame.scaleX + frame.shiftX,
  at(y, node) * frame.scaleY + frame.shiftY,
];

export const toScreen = (frame: Frame, [x, y]: Point): Point => [
  x * frame.scaleX + frame.shiftX,
  y * frame.scaleY + frame.shiftY,
];

export const groundPoint = (frame: Frame, [x, y]: Point): Point => [
  (x - frame.shiftX) / frame.scaleX,
  (y - frame.shiftY) / frame.scaleY,
];

export const isInside = ({ width, height }: Frame, [x, y]: Point, margin = 0): boolean =>
  x >= -margin && y >= -margin && x <= width + margin && y <= height + margin;

/** The CSS transform that makes what was drawn for one frame stand in for another. */
export function standIn(drawn: Frame, wanted: Frame): string {
  const [x, y] = [wanted.scaleX / drawn.scaleX, wanted.scaleY / drawn.scaleY];
  const shift = [wanted.shiftX - drawn.shiftX * x, wanted.shiftY - drawn.shiftY * y];
  return `matrix(${x},0,0,${y},${shift})`;
}

/** How long a view must rest before a heavy picture is drawn for it. */
export const SETTLE_MS = 140;
