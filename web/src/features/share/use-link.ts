import { useEffect, useState } from "preact/hooks";
import type { Scenario } from "../../../../wasm/scenario.ts";
import { shownFragment } from "./carried.ts";
import { fragmentOf, standaloneFragment } from "./link.ts";
import { isPublished, pageAddress } from "./public-address.ts";

export const TOO_LARGE_FOR_A_LINK =
  "This scenario is too large for a link. Export it as a scenario file, or as a page to mail.";

/** The link to give to others, or null where the scenario is too large for one. */
export async function linkOf(scenario: Scenario, standalone = false): Promise<string | null> {
  const make = isPublished.peek() && !standalone ? fragmentOf : standaloneFragment;
  const address = pageAddress.peek();
  const fragment = await make(scenario).catch(() => undefined);
  return fragment ? address + shownFragment(fragment) : null;
}

/** As `linkOf`, and undefined while it is being made. */
export function useLink(scenario: Scenario, standalone = false): string | null | undefined {
  const [link, setLink] = useState<string | null>();
  useEffect(() => {
    let isCurrent = true;
    linkOf(scenario, standalone).then((made) => isCurrent && setLink(made));
    return () => {
      isCurrent = false;
    };
  }, [scenario, standalone, pageAddress.value, isPublished.value]);
  return link;
}
