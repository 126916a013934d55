import { setCoordinate } from "../attributes.ts";
import { Draft } from "../draft.ts";
import { lineAt } from "../error.ts";
import { childrenOf, childText, walkXml, type XmlElement } from "../xml.ts";
import { noteSndlibDemands, setSndlibValues } from "./sndlib-native.ts";

export function readSndlibXml(text: string): Draft {
  const draft = new Draft("SNDlib XML", (offset) => lineAt(text, offset));
  let demands = 0;
  walkXml(text, (element) => {
    const owner = element.parent?.name;
    const { name } = element;
    if (owner === "nodes" && name === "node") addNode(draft, element);
    else if (owner === "links" && name === "link") addLink(draft, element);
    else if (name === "demand") demands++;
    else if (name === "admissiblePath") draft.ignore("admissible paths");
    else return false;
    return true;
  });
  noteSndlibDemands(draft, demands);
  return draft;
}

function addNode(draft: Draft, element: XmlElement): void {
  const type = element.parent?.attributes.coordinatesType;
  draft.maybeDegrees = type === undefined;
  const [across, up] = type === "geographical" ? (["lon", "lat"] as const) : (["x", "y"] as const);
  const node = { id: element.attributes.id?.trim() ?? "" };
  const [coordinates] = childrenOf(element, "coordinates");
  setCoordinate(draft, node, across, childText(coordinates, "x"), element.start);
  setCoordinate(draft, node, up, childText(coordinates, "y"), element.start);
  draft.addNode(node, element.start);
}

function addLink(draft: Draft, element: XmlElement): void {
  draft.addLink(childText(element, "source"), childText(element, "target"), element.start);
  const [installed] = childrenOf(element, "preInstalledModule");
  const [module] = childrenOf(childrenOf(element, "additionalModules")[0], "addModule");
  setSndlibValues(draft, [
    childText(installed, "capacity"),
    childText(installed, "cost"),
    childText(element, "routingCost"),
    childText(element, "setupCost"),
    childText(module, "capacity"),
    childText(module, "cost"),
  ]);
  for (const child of element.children) {
    const { name } = child;
    if (!/^(?:source|target)$|Cost$|Modules?$/.test(name))
      draft.setLinkValue(name, child.text.trim());
  }
}
