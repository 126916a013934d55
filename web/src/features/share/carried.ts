import examples from "beamfork:examples";
import { CARRIED_SCENARIO_ID } from "../../formats/link/saved-page.ts";
import { SavedScenario } from "./saved-scenario.ts";

const text = document.getElementById(CARRIED_SCENARIO_ID)?.textContent;

/** The scenario inside this page, if it was saved with one. */
export const carried = text ? new SavedScenario(text, examples) : undefined;

/** What the address shows of a fragment: nothing, where it changes nothing. */
export const shownFragment = (fragment: string): string =>
  fragment === carried?.unchanged ? "" : fragment;
