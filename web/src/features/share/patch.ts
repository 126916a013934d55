/** What turns one JSON value into another, in the form that docs/links.md gives. */

import { check } from "../../formats/link/failures.ts";
import { isRecord } from "../../state/shape.ts";

type Fields = Record<string, unknown>;

/** Graphs that a patch may start from, in place of the value that it is applied to. */
export type Graphs = readonly unknown[];

/** So that a short link cannot ask for endless copies. */
export const MAX_BORROWED = 200;
const REMOVED: readonly never[] = [];

export const lengthOf = (patch: unknown): number => JSON.stringify(patch)?.length ?? 0;

const own = (fields: Fields, key: string): unknown =>
  Object.hasOwn(fields, key) ? fields[key] : undefined;

/** Walks both lists, and takes two items that are in no other place for one that was edited. */
function listPatch(from: unknown[], to: unknown[], graphs: Graphs): Fields {
  const [old, wanted] = [from, to].map((list) => list.map((item) => JSON.stringify(item))) as [
    string[],
    string[],
  ];
  const [lastOld, lastWanted] = [old, wanted].map(
    (texts) => new Map(texts.map((text, i) => [text, i])),
  );
  const patch: Fields = {};
  for (let i = 0, j = 0; i < from.length || j < to.length;) {
    const isDropped = (lastWanted?.get(old[i] ?? "") ?? -1) < j;
    const isNew = (lastOld?.get(wanted[j] ?? "") ?? -1) < i;
    if (i < from.length && j < to.length && (old[i] === wanted[j] || (isDropped && isNew))) {
      if (old[i] !== wanted[j]) patch[i] = patchBetween(from[i], to[j], graphs);
      i++;
      j++;
    } else if (j < to.length && (isNew || i === from.length)) {
      patch[`${i}+`] ??= [];
      (patch[`${i}+`] as unknown[]).push(patchBetween(undefined, to[j++], graphs));
    } else patch[i++] = REMOVED;
  }
  return patch;
}

/** The scenario changes at each move of a slider, and its graph seldom does. */
const graphPatches = new WeakMap<object, { from: unknown; graphs: Graphs; patch: unknown }>();

function graphPatch(from: unknown, to: Fields, graphs: Graphs): unknown {
  const known = graphPatches.get(to);
  if (known && known.from === from && known.graphs === graphs) return known.patch;
  let patch = patchBetween(from, to);
  graphs.forEach((graph, i) => {
    if (patch === undefined || graph === from || graphs.indexOf(graph) < i) return;
    const borrowing = [i, patchBetween(graph, to) ?? {}];
    if (lengthOf(borrowing) < lengthOf(patch)) patch = borrowing;
  });
  graphPatches.set(to, { from, graphs, patch });
  return patch;
}

function fieldsPatch(from: Fields, to: Fields, graphs: Graphs): Fields {
  const entries = Object.keys({ ...from, ...to }).map((key) => {
    const [old, wanted] = [own(from, key), own(to, key)];
    const isGraph = key === "graph" && isRecord(wanted) && graphs.length > 0;
    return [key, isGraph ? graphPatch(old, wanted, graphs) : patchBetween(old, wanted, graphs)];
  });
  return Object.fromEntries(entries.filter(([, patch]) => patch !== undefined));
}

/** Undefined where they are the same, but for the order of keys. */
export function patchBetween(from: unknown, to: unknown, graphs: Graphs = []): unknown {
  if (from === to) return undefined;
  if (to === undefined) return REMOVED;
  if (typeof to !== "object" || to === null) return to;
  if (Array.isArray(to) !== Array.isArray(from)) return [to];
  if (isRecord(to) && !isRecord(from)) return fieldsPatch({}, to, graphs);
  const patch = Array.isArray(to)
    ? listPatch(from as unknown[], to, graphs)
    : fieldsPatch(from as Fields, to as Fields, graphs);
  const length = lengthOf(patch);
  if (length === "{}".length) return undefined;
  return Array.isArray(to) && lengthOf([to]) < length ? [to] : patch;
}

/** Shares what is unchanged with `base`. Throws a LinkError where the patch does not fit it. */
export function applyPatch(base: unknown, whole: unknown, graphs: Graphs = []): unknown {
  let borrowed = 0;

  function toList(list: unknown[], patch: Fields): unknown[] {
    check(
      Object.keys(patch).every(
        (key) => /^\d+\+?$/.test(key) && Number.parseInt(key, 10) <= list.length,
      ),
    );
    return [...list, undefined].flatMap((item, i) => {
      const inserted = patch[`${i}+`] ?? [];
      check(Array.isArray(inserted));
      const items = [...inserted.map((one) => apply(undefined, one)), apply(item, patch[i])];
      return items.filter((one) => one !== undefined);
    });
  }

  function apply(value: unknown, patch: unknown): unknown {
    if (patch === undefined) return value;
    if (Array.isArray(patch)) {
      if (patch.length < 2) return patch[0];
      check(Number.isInteger(patch[0]) && patch[0] in graphs && ++borrowed <= MAX_BORROWED);
      return apply(graphs[patch[0]], patch[1]);
    }
    if (!isRecord(patch)) return patch;
    if (Array.isArray(value)) return toList(value, patch);
    if (isRecord(value) && !Object.keys(patch).length) return value;
    const fields = isRecord(value) ? value : {};
    const keys = Object.keys({ ...fields, ...patch });
    const entries = keys.map((key) => [key, apply(own(fields, key), own(patch, key))]);
    return Object.fromEntries(entries.filter(([, field]) => field !== undefined));
  }

  return apply(base, whole);
}
