import type { JSX } from "preact";
import type { Scenario } from "../../../wasm/scenario.ts";
import { formatDelay, formatLimit } from "../network/load-unit.ts";
import { networkOf } from "../state/network-of.ts";
import { showsAllDemands } from "../state/view.ts";
import { modelOf } from "../text/model.ts";
import type { Figure, NodeLook } from "./figure.ts";
import { ARROWHEAD, CROSS, circle, diamond, type GlyphPart, glyphOf } from "./glyphs.ts";

export interface LegendEntry {
  text: string;
  parts: GlyphPart[];
}

const line = (text: string, kind: string, path = "M-12,0H12"): LegendEntry => ({
  text,
  parts: [{ kind, path }],
});

const entry = (text: string, look: NodeLook): LegendEntry =>
  look.marks?.includes("cut")
    ? line(text, "cut", CROSS)
    : { text, parts: glyphOf(look).filter(({ kind }) => !kind.startsWith("aura")) };

export function legendOf(scenario: Scenario): LegendEntry[] {
  const network = networkOf(scenario);
  const roles = new Set(network?.equipped.map((node) => network.graph.nodes[node]?.router));
  const { directed, dropAndContinue, fanOut, delayBound, capacity } = modelOf(scenario);
  const delay = formatDelay(delayBound ?? 0, scenario) ?? formatLimit(scenario, "delayBound");
  return [
    entry("Source", { source: true }),
    entry("Destination", { destination: true }),
    ...(dropAndContinue ? [entry("Drop", { destination: true, drop: true })] : []),
    entry("Diffusing router", { diffusing: true }),
    ...(roles.has("installed")
      ? [entry("Installed", { diffusing: true, router: "installed" })]
      : []),
    ...(roles.has("forbidden") ? [entry("No router allowed", { router: "forbidden" })] : []),
    ...(directed ? [line("One-way link", "arrowhead", `${ARROWHEAD}M-12,-.8H12V.8H-12Z`)] : []),
    ...(showsAllDemands(scenario)
      ? [line("Total bandwidth on a link", "copy")]
      : [line("Circuit from the source", "direct"), line("Copy from a router", "copy")]),
    ...(fanOut ? [line(`At fan-out ${fanOut}`, "at-fan-out", diamond(11))] : []),
    ...(delayBound ? [line(`Delay near ${delay}`, "at-delay", circle(9))] : []),
    ...(capacity ? [line("Full link", "full", "M-10.5,0H12")] : []),
  ];
}

const MARK_ENTRIES: [mark: string, LegendEntry][] = [
  ["picked", entry("Your pick", { marks: ["picked"] })],
  ["cut", entry("Cut", { marks: ["cut"] })],
  ["lost", entry("Cut off", { destination: true, marks: ["lost"] })],
];

/** Entries for the marks that the figures have. */
export function legendOfMarks(figures: Figure[]): LegendEntry[] {
  const marked = figures.flatMap(({ looks, markedLinks }) => [
    ...[...looks.values()].flatMap(({ marks = [] }) => marks),
    ...markedLinks.map(({ mark }) => mark),
  ]);
  return MARK_ENTRIES.flatMap(([mark, one]) => (marked.includes(mark) ? one : []));
}

function Swatch({ parts }: { parts: GlyphPart[] }): JSX.Element {
  return (
    <svg class="swatch" viewBox="-13 -13 26 26" aria-hidden="true">
      {parts.map(({ kind, path }) => (
        <path key={kind} class={`glyph-${kind}`} d={path} />
      ))}
    </svg>
  );
}

/** A node's shape, small enough to stand in a sentence. */
export function Glyph({ look }: { look: NodeLook }): JSX.Element {
  return <Swatch parts={entry("", look).parts} />;
}

interface Props {
  scenario: Scenario;
  /** More entries, such as `{ Cut: { marks: ["cut"] } }`. */
  extra?: Record<string, NodeLook>;
}

export function Legend({ scenario, extra = {} }: Props): JSX.Element {
  const reach = formatLimit(scenario, "reach");
  const more = Object.entries(extra).map(([text, look]) => entry(text, look));
  return (
    <ul class="legend" aria-label="Legend">
      {[...legendOf(scenario), ...more].map(({ text, parts }) => (
        <li key={text}>
          <Swatch parts={parts} />
          {text}
        </li>
      ))}
      {reach && <li>Reach {reach}</li>}
    </ul>
  );
}
