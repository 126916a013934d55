import type { Datum, Estimate, ExperimentSettings, Rival } from "../../../../wasm/experiment.ts";
import { numberFormat } from "../../text/numbers.ts";
import { ROUTING_NAMES } from "../../text/scenario.ts";

export const RIVAL_NAMES: Record<Rival, string> = {
  "distance-network": ROUTING_NAMES["distance-network"],
  "takahashi-matsuyama": ROUTING_NAMES["takahashi-matsuyama"],
  steiner: ROUTING_NAMES.steiner,
  joint: ROUTING_NAMES.joint,
};

/** The paper's short name for what shortest paths are compared with. */
export const rivalOf = ({ stt }: ExperimentSettings): string => (stt === "joint" ? "Joint" : "StT");

export const ABBREVIATIONS = "ShP stands for shortest paths, and StT for Steiner trees.";

export const rivalInFull = ({ stt }: ExperimentSettings): string =>
  stt === "joint" ? "joint routing" : "Steiner trees";

const threeDigits = numberFormat({
  maximumSignificantDigits: 3,
  maximumFractionDigits: 0,
  roundingPriority: "morePrecision",
} as Intl.NumberFormatOptions);

export const short = (value: number): string => threeDigits(value).replace("-", "−");

/** "43.1 ± 0.4", with as many decimals as the interval earns. */
export function withInterval({ mean, low, high }: Estimate, unit = ""): string {
  if (mean === null) return "–";
  const half = low === null || high === null ? 0 : (high - low) / 2;
  if (half <= 1e-6 * Math.abs(mean)) return short(mean) + unit;
  const digits = Math.min(Math.max(Math.ceil(Math.log10(3 / half)), 0), 12);
  const format = numberFormat({ minimumFractionDigits: digits, maximumFractionDigits: digits });
  return `${format(mean).replace("-", "−")}${unit} ± ${format(half)}`;
}

/** Everywhere else a saving is against plain shortest-path unicast. */
export const PAPERS_MEASURE = "As in the paper, savings are against the same tree with no routers.";

export function methodOf(settings: ExperimentSettings): string {
  const where =
    settings.network === "waxman" ? ` on networks of ${short(settings.nodes)} nodes` : "";
  const counting = settings.countSource ? "counts" : "does not count";
  return `Uniformly random requests${where}, each routed both ways. The source ${counting} as a router.`;
}

const REMARKS: Partial<Record<Datum["status"], string>> = {
  running: "unfinished",
  capped: "stopped at the cap",
  "never-crosses": "shortest paths never overtake",
  "always-crossed": "shortest paths are always lighter",
};

export const remarkOn = ({ status }: Datum): string | undefined => REMARKS[status];
