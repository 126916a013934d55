/** What the screen shows, for tables and exports: the solution, unless the mode says otherwise. */

import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Result, Scenario } from "../../../wasm/engine.ts";
import { networkOf, nodeName } from "./network-of.ts";
import { solution } from "./solution.ts";

export interface Plan {
  /** Says how it differs from the scenario's own solution. */
  name?: string;
  scenario: Scenario;
  result?: Result;
  /** In place of the usual word on what is proved. */
  verdict?: string;
}

export type Cell = string | number | undefined;

export interface FigureStyle {
  /** For one column of a paper, rather than a slide or a whole page. */
  isColumn: boolean;
  hasCaption: boolean;
}

/** A chart or a table that a mode shows beside its pictures. */
export interface Insert {
  label: string;
  caption: string;
  /** SVG for a file: `width` wide, in type of size `em`, and about `height` high if it can choose. */
  draw(room: { width: number; height: number; em: number }): {
    content: JSX.Element;
    height: number;
  };
  /** The first row is the header. */
  rows(): Cell[][];
}

/** What a mode shows in place of plans. */
export interface Charts {
  title: string;
  fileName(ending: string): string;
  figure(style?: FigureStyle): SVGSVGElement;
  /** The first row is the header. */
  rows(): Cell[][];
}

interface Shown {
  plans: Plan[];
  charts?: Charts;
  insert?: Insert;
  /** Words for the names of files, such as "step 8". */
  tag?: string;
}

const offered = signal<Shown | undefined>(undefined);

export const shown = computed<Shown>(() => offered.value ?? { plans: [solution.value] });

/** For as long as the caller is on screen, tables and exports describe this. */
export function useShown(what: Shown): void {
  useLayoutEffect(() => {
    offered.value = what;
    return () => {
      if (offered.peek() === what) offered.value = undefined;
    };
  });
}

/** Such as "demand 2 of 4 (News)". */
export function demandCaption(scenario: Scenario, index: number): string {
  const { demands = [] } = scenario;
  const { name, source = "" } = demands[index] ?? {};
  const known =
    (typeof name === "string" && name) || `from ${nodeName(source, networkOf(scenario))}`;
  return `demand ${index + 1} of ${demands.length} (${known})`;
}
