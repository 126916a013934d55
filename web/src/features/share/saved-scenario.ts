/** Links to a page that was saved with a scenario inside. They hold only what differs from it. */

import { least } from "d3";
import type { Scenario } from "../../../../wasm/scenario.ts";
import { crc32, utf8 } from "../../formats/link/bytes.ts";
import type { Base } from "../../formats/link/compact.ts";
import { check, LinkError } from "../../formats/link/failures.ts";
import { compactFragment } from "../../formats/link/fragment.ts";
import { type Examples, readScenes } from "../../state/scenes.ts";
import { asScenario } from "../../state/shape.ts";
import { applyPatch, lengthOf, MAX_BORROWED, patchBetween } from "./patch.ts";

/** A longer patch is no small change, and packing it would hold up the page. */
const MAX_PATCH_LENGTH = 50_000;

export const replacedError = (): LinkError =>
  new LinkError(
    "This link belongs to a scenario that this page does not hold: the file has been replaced since, or the link is to another page. Ask for a new link.",
  );

export class SavedScenario {
  readonly fingerprint: number;
  /** The link with no changes, for which the page's bare address stands. */
  readonly unchanged: string;
  readonly #read: () => Scenario[];
  #known?: { starts: Scenario[]; graphs: unknown[] };

  constructor(text: string, examples: Examples) {
    this.fingerprint = crc32(utf8(text));
    this.unchanged = compactFragment("{}", { fingerprint: this.fingerprint, scene: 0 }) ?? "";
    this.#read = () => {
      const whole = asScenario(JSON.parse(text));
      return [whole, ...readScenes(whole, examples).map(({ scenario }) => scenario)];
    };
  }

  /** The scenario and its scenes. Throws where the text is no scenario. */
  get #content(): { starts: Scenario[]; graphs: unknown[] } {
    if (this.#known) return this.#known;
    const starts = this.#read();
    this.#known = { starts, graphs: starts.map(({ graph }) => graph) };
    return this.#known;
  }

  /** Undefined where the scenario has too little in common with the saved one. */
  fragmentOf(scenario: Scenario): string | undefined {
    const { starts, graphs } = this.#content;
    // A graph can be borrowed from any scene, so it has no say in the choice.
    const distance = (start: Scenario) =>
      lengthOf(patchBetween({ ...start, graph: 0 }, { ...scenario, graph: 0 }));
    const scene = scenario.talk
      ? 0
      : (least(starts.keys(), (i) => distance(starts[i] as Scenario)) ?? 0);
    const json = JSON.stringify(patchBetween(starts[scene], scenario, graphs) ?? {});
    const borrowed = json.match(/"graph":\[\d+,/g)?.length ?? 0;
    if (json.length > MAX_PATCH_LENGTH || borrowed > MAX_BORROWED) return undefined;
    return compactFragment(json, { fingerprint: this.fingerprint, scene });
  }

  /** Throws an Error whose message is for the user. */
  patched({ fingerprint, scene }: Base, patch: unknown): Scenario {
    if (fingerprint !== this.fingerprint) throw replacedError();
    const { starts, graphs } = this.#content;
    check(scene < starts.length);
    return asScenario(applyPatch(starts[scene], patch, graphs));
  }
}
