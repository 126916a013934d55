/** Each role has a shape of its own, so that colour is never needed to tell them apart. */

import { hasRole, type NodeLook } from "./figure.ts";
import type { Frame } from "./frame.ts";

export interface GlyphPart {
  kind: string;
  path: string;
}

export const circle = (r: number) =>
  `M${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0Z`;
export const diamond = (r: number) => `M0,${-r}L${r},0L0,${r}L${-r},0Z`;
const square = (r: number) => `M${-r},${-r}H${r}V${r}H${-r}Z`;

/** An outline, so that it can have a rim like the other glyphs. */
export const CROSS =
  "M0,-2.6L7,-9.6L9.6,-7L2.6,0L9.6,7L7,9.6L0,2.6L-7,9.6L-9.6,7L-2.6,0L-9.6,-7L-7,-9.6Z";

const STAR = `M${Array.from({ length: 16 }, (_, i) => {
  const [radius, angle] = [i % 2 ? 7 : 11.5, (i * Math.PI) / 8];
  return `${(radius * Math.sin(angle)).toFixed(2)},${(radius * Math.cos(angle)).toFixed(2)}`;
}).join("L")}Z`;

/** Points down, off the circuit, and has a destination's colour: it copies nothing. */
const DROP = "M-7,-4.6H7L0,7.6Z";

/** Points along the x axis. */
export const ARROWHEAD = "M-5.5,-5.5L6.5,0L-5.5,5.5L-2.5,0Z";

/** At a `grain` of 1. */
export function radiusOf(look: NodeLook | undefined): number {
  if (look?.marks?.includes("picked") || (look?.source && look.diffusing)) return 15;
  if (look?.marks?.includes("atFanOut")) return 14;
  if (look?.source || look?.diffusing || look?.router === "installed") return 11;
  if (look?.marks?.includes("atDelay")) return 10;
  return hasRole(look) || look?.marks ? 7 : 4;
}

/** Sources and routers stay large enough to find in a crowded picture. */
export const scaleOf = (look: NodeLook | undefined, { grain }: Frame): number =>
  radiusOf(look) > 10 ? Math.max(grain, 0.75) : grain;

/** The shapes of a node, from the bottom up. */
export function glyphOf(look: NodeLook = {}): GlyphPart[] {
  const parts: GlyphPart[] = [];
  const add = (kind: string, path: string) => parts.push({ kind, path });
  const marked = (mark: string) => look.marks?.includes(mark);
  const isRouter = look.diffusing || look.router === "installed";

  if (marked("highlight")) add("halo", circle(19));
  if (look.source) add("aura-source", circle(17));
  else if (look.diffusing) add("aura-router", circle(16));

  if (look.source && isRouter) add("router", diamond(16));
  if (look.source) add("source", STAR);
  else if (isRouter) {
    if (look.router === "installed") add("housing", square(10));
    add(look.diffusing ? "router" : "idle-router", diamond(look.router ? 9 : 11));
    if (look.destination) add("core", circle(3.2));
  } else if (look.drop) add("destination", DROP);
  else if (look.destination) add("destination", circle(5.8));
  else add(look.transit ? "transit" : "plain", circle(3.2));

  if (look.router === "forbidden") add("ban", `${circle(9)}M-6.4,6.4L6.4,-6.4`);
  if (marked("atFanOut")) add("at-fan-out", diamond(16));
  if (marked("atDelay")) add("at-delay", circle(isRouter ? 13 : 10));
  if (marked("lost")) add("lost", circle(10));
  if (marked("picked")) add("picked", circle(15));
  return parts;
}

const ROLES = ["source", "destination", "diffusing", "drop"] as const;

export function classesOf(look: NodeLook | undefined): string {
  let classes = "node";
  if (!look) return classes;
  for (const role of ROLES) if (look[role]) classes += ` ${role}`;
  if (look.router) classes += ` ${look.router}`;
  if (look.marks) classes += ` ${look.marks.join(" ")}`;
  return look.transit ? `${classes} lit` : classes;
}
