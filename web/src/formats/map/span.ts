import { type Attributes, setLinkValues } from "../attributes.ts";
import type { Draft, Place } from "../draft.ts";
import { toNumber } from "../numbers.ts";
import type { Point } from "../place-missing.ts";
import { weightRank } from "../weight-names.ts";

export interface Span {
  /** Ids or names. */
  ends: (string | undefined)[];
  /** The parts of its route. */
  lines: Point[][];
  attributes: Attributes;
  place: Place;
}

/** The weight that is a line's own length. */
export const ROUTE = "route";

/** By line. */
export type Lengths = Map<Point[], number>;

export function wholeLength({ lines }: Span, lengths: Lengths): number {
  return lines.reduce((sum, line) => sum + (lengths.get(line) ?? 0), 0);
}

/** A piece of a span has its `share` of the span's stated length. */
export function addSpan(
  draft: Draft,
  span: Span,
  from: string | undefined,
  to: string | undefined,
  length: number,
  share = 1,
): void {
  const values = new Map(span.attributes);
  draft.addLink(from, to, span.place);
  draft.setDirected(values.get("directed") === true);
  values.delete("directed");
  values.delete(ROUTE);
  for (const [key, value] of share < 1 ? values : []) {
    const number = weightRank(key) === undefined ? undefined : toNumber(value);
    if (number !== undefined) values.set(key, Number((number * share).toPrecision(6)));
  }
  setLinkValues(draft, values);
  if (span.lines.length > 0) draft.setLinkValue(ROUTE, Number(length.toPrecision(6)));
}
