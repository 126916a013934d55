/** The <physical-topology> of WDMSim and of its descendants, such as FlexGridSim and ONS. */

import { addNodeWith, setLinkValues } from "../attributes.ts";
import { Draft } from "../draft.ts";
import { lineAt } from "../error.ts";
import { walkXml } from "../xml.ts";

export function readSimulatorXml(text: string): Draft {
  const draft = new Draft("simulator XML", (offset) => lineAt(text, offset));
  draft.directed = true;
  walkXml(text, (element) => {
    const { name } = element;
    if (name === "traffic") draft.ignore(name);
    if (element.parent?.parent?.name !== "physical-topology") return true;
    const { id = "", source, destination, ...rest } = element.attributes;
    const attributes = new Map(Object.entries(rest));
    if (name === "node") addNodeWith(draft, id, attributes, element.start);
    if (name === "link") {
      draft.addLink(source, destination, element.start);
      setLinkValues(draft, attributes);
    }
    return true;
  });
  return draft;
}
