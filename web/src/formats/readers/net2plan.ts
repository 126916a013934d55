import type { Demand } from "../../../../wasm/scenario.ts";
import { setCoordinate } from "../attributes.ts";
import { Draft, type DraftNode } from "../draft.ts";
import { lineAt } from "../error.ts";
import { toNumber } from "../numbers.ts";
import { count, examples, quote } from "../wording.ts";
import { walkXml, type XmlElement } from "../xml.ts";

/** A <layer> or, in the first version of the format, the <physicalTopology>. */
interface Layer {
  name: string;
  isDefault: boolean;
  links: Link[];
  multicasts: XmlElement[];
}

interface Link {
  origin: string | undefined;
  destination: string | undefined;
  lengthInKm: string | undefined;
  capacity: string | undefined;
  down: boolean;
  start: number;
}

/** Net2Plan's NIW library joins two such nodes to all others, to model anycast. */
const VIRTUAL_TAG = /TAGNODE_INDICATIONVIRTUAL/;

export function readNet2Plan(text: string): Draft {
  const draft = new Draft("Net2Plan", (offset) => lineAt(text, offset));
  draft.directed = true;
  draft.maybeDegrees = true;
  draft.yUp = true;
  const layers = new Map<XmlElement, Layer>();
  const virtual = new Set<string | undefined>();
  const down: string[] = [];
  let unicasts = 0;

  walkXml(text, (element) => {
    const { name } = element;
    const owner = element.parent;
    if (name === "demand" || name === "demandEntry") unicasts++;
    if (name === "route" || name === "forwardingRule") draft.ignore(name);
    if (name === "tag" && VIRTUAL_TAG.test(element.attributes.value ?? "")) {
      virtual.add(owner?.attributes.id);
    }
    if (!owner || !/^(?:network|layer|physicalTopology)$/.test(owner.name)) return true;
    if (name === "node") {
      if (virtual.has(element.attributes.id)) return true;
      const node = readNode(draft, element);
      draft.addNode(node, element.start);
      if (element.attributes.isUp === "false") down.push(node.name ?? node.id);
    } else if (name === "layer") layerOf(layers, element);
    else if (name === "link") layerOf(layers, owner).links.push(readLink(element));
    else if (name === "multicastDemand") layerOf(layers, owner).multicasts.push(element);
    else if (/^(?:multicastTree|srg|resource|protectionSegment)$/.test(name)) draft.ignore(name);
    return true;
  });
  if (draft.nodes.length === 0) {
    draft.fail(`the <network> has no nodes${unicasts > 0 ? ": it is only a traffic matrix" : ""}`);
  }

  if (virtual.size > 0) {
    for (const layer of layers.values()) {
      layer.links = layer.links.filter(
        ({ origin, destination }) => !virtual.has(origin) && !virtual.has(destination),
      );
    }
    draft.note(
      "skipped",
      `Left out ${count(virtual.size, "virtual anycast node")}, and their links.`,
    );
  }
  if (down.length > 0) {
    const which = `${count(down.length, "node")} that the file marks as down`;
    draft.note("guessed", `Kept ${which}: ${examples(down, 8)}.`);
  }

  const linked = [...layers.values()].filter(({ links }) => links.length > 0);
  const layer = linked.find(({ isDefault }) => isDefault) ?? linked[0];
  if (layer) addLayer(draft, layer);
  for (const other of [...layers.values()].filter((other) => other !== layer).slice(0, 20)) {
    const size = `${count(other.links.length, "one-way link")}, ${count(other.multicasts.length, "multicast demand")}`;
    const read = layer ? `Read layer ${quote(layer.name)}, not` : "Left out layer";
    draft.note("skipped", `${read} ${quote(other.name)} (${size}).`);
  }
  if (unicasts > 0) draft.note("skipped", `Left out ${count(unicasts, "unicast demand")}.`);
  return draft;
}

function layerOf(layers: Map<XmlElement, Layer>, element: XmlElement): Layer {
  const { name, id, isDefaultLayer } = element.attributes;
  const layer = layers.get(element) ?? {
    name: name || id || "",
    isDefault: isDefaultLayer === "true",
    links: [],
    multicasts: [],
  };
  layers.set(element, layer);
  return layer;
}

/** The first version numbers nodes by their order. */
function readNode(draft: Draft, { attributes, parent, start }: XmlElement): DraftNode {
  const own = parent?.name === "physicalTopology" ? undefined : attributes.id;
  const node: DraftNode = { id: own ?? String(draft.nodes.length) };
  if (attributes.name) node.name = attributes.name;
  setCoordinate(draft, node, "x", attributes.xCoord, start);
  setCoordinate(draft, node, "y", attributes.yCoord, start);
  return node;
}

function readLink({ attributes, start }: XmlElement): Link {
  return {
    origin: attributes.originNodeId,
    destination: attributes.destinationNodeId,
    lengthInKm: attributes.lengthInKm ?? attributes.linkLengthInKm,
    capacity: attributes.capacity ?? attributes.linkCapacityInErlangs ?? attributes.linkCapacity,
    down: attributes.isUp === "false",
    start,
  };
}

function addLayer(draft: Draft, { links, multicasts }: Layer): void {
  for (const { origin, destination, lengthInKm, capacity, start } of links) {
    draft.addLink(origin, destination, start);
    draft.setLinkValue("lengthInKm", lengthInKm);
    draft.setLinkValue("capacity", capacity);
  }
  const down = links.filter((link) => link.down).length;
  if (down > 0) draft.note("guessed", `Kept ${count(down, "link")} that the file marks as down.`);
  if (multicasts.length === 0) return;
  draft.settings.demands = multicasts.map((element) => readMulticast(draft, element));
  draft.note("read", `Took ${count(multicasts.length, "multicast demand")} as the request.`);
  const idle = draft.settings.demands.filter(({ bandwidth }) => bandwidth === 0).length;
  if (idle > 0) draft.note("read", `The traffic of ${count(idle, "demand")} is 0, as is its load.`);
}

function readMulticast(draft: Draft, { attributes, start }: XmlElement): Demand {
  const { ingressNodeId: source = "", egressNodeIds = "", offeredTraffic } = attributes;
  const destinations = egressNodeIds.match(/[^\s,]+/g) ?? [];
  for (const id of [source, ...destinations]) {
    if (!draft.indexOf.has(id))
      draft.fail(`a demand names ${quote(id)}, but no node has that id`, start);
  }
  if (offeredTraffic === undefined) return { source, destinations };
  const bandwidth = toNumber(offeredTraffic) ?? -1;
  if (bandwidth < 0) draft.fail(`a demand offers ${quote(offeredTraffic)} as its traffic`, start);
  return { source, destinations, bandwidth };
}
