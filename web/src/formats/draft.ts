import type { GraphNode, Scenario } from "../../../wasm/scenario.ts";
import { attempt, ImportError } from "./error.ts";
import { MAX_ATTRIBUTES, MAX_LINKS, MAX_NODES } from "./limits.ts";
import { isBlank } from "./numbers.ts";
import { addPricesRead, type PriceCell, setPrices } from "./site-prices.ts";
import type { FormatName, ReportLine, TablePreview } from "./types.ts";
import { weightRank } from "./weight-names.ts";
import { quote } from "./wording.ts";

export type DraftNode = GraphNode & { id: string; label?: string };

/** Where something stands in the file, in the reader's own terms: a line, an offset, an index. */
export type Place = number;

/** One attribute of the links, as the file spells it. */
export interface Column {
  /** By link; has holes. */
  cells: unknown[];
  /** As `weightRank` gives it. */
  rank: number | undefined;
  /** Where the format says, and the name does not. */
  unit?: string;
}

const MOST_UNUSED_NAMES = 200;
const STARTS_AS_NUMBER = /^\s*[+−-]?[.,]?\d/;

/** What a reader found, before anything is merged or guessed. Every reader fills one. */
export class Draft {
  readonly nodes: DraftNode[] = [];
  readonly indexOf = new Map<string, number>();
  readonly sources: string[] = [];
  readonly targets: string[] = [];
  readonly places: Place[] = [];
  readonly columns = new Map<string, Column>();
  readonly notes: ReportLine[] = [];
  /** The nodes' prices as spelt, until `settlePrices`. */
  readonly prices: PriceCell[] = [];
  /** Attributes that mean nothing to Beamfork. */
  readonly unused = new Set<string>();
  /** Of each attribute that began with no number. If numbers follow, it is a fault among them. */
  private readonly firstWords = new Map<string, [link: number, value: unknown]>();
  /** Boxes that an editor draws around nodes. They are nodes only if a link ends at them. */
  readonly groups = new Set<string>();
  /** The request and whatever else the file says besides the graph. */
  settings: Omit<Scenario, "graph"> = {};
  /** Each link runs from its source to its target only, but for those in `twoWay`. */
  directed = false;
  /** By their numbers, the links that the file says run both ways. */
  readonly twoWay = new Set<number>();
  /** The format does not say whether `x` and `y` are degrees. */
  maybeDegrees = false;
  /** On a plane the file's `y` grows upwards, and the page's downwards. */
  yUp = false;
  semicolons = false;
  /** The sheet or file that holds the links, where there are several. */
  part?: string;
  table?: TablePreview;
  /** Beamfork wrote the file, so there is nothing to merge or guess. */
  verbatim = false;
  format: FormatName;
  private readonly lineOf: (place: Place) => number;

  constructor(format: FormatName, lineOf: (place: Place) => number = (line) => line) {
    this.format = format;
    this.lineOf = lineOf;
  }

  fail(cause: string, place?: Place): never {
    const line = place === undefined ? undefined : this.lineOf(place);
    throw new ImportError(cause, line, { part: this.part });
  }

  note(kind: ReportLine["kind"], text: string): void {
    this.notes.push({ kind, text });
  }

  ignore(attribute: string): void {
    if (this.unused.size < MOST_UNUSED_NAMES) this.unused.add(attribute);
  }

  addNode(node: DraftNode, place?: Place): void {
    if (node.id === "") this.fail("a node has no id", place);
    if (this.indexOf.has(node.id)) this.fail(`two nodes have the id ${quote(node.id)}`, place);
    if (this.nodes.length === MAX_NODES)
      this.fail(`more than ${MAX_NODES} nodes, the limit`, place);
    this.indexOf.set(node.id, this.nodes.length);
    this.nodes.push(node);
  }

  /** Reads the prices together, as one may show how another is spelt. */
  settlePrices(commas = false): void {
    const cells = this.prices.splice(0);
    const read = attempt(() => setPrices(cells, commas, (cause, place) => this.fail(cause, place)));
    if (!(read instanceof ImportError)) addPricesRead(this.settings, this.notes, read);
    else if (!cells.every(({ doubtful }) => doubtful)) throw read;
    else this.note("skipped", `Left out the nodes' ${quote(cells[0]?.heading)}: ${read.cause}.`);
  }

  /** Declares nodes "1" to `amount`. */
  addNumberedNodes(amount: string | undefined, place: Place): void {
    if (!/^\d+$/.test(amount ?? "")) this.fail(`${quote(amount)} is not a count of nodes`, place);
    if (Number(amount) > MAX_NODES) this.fail(`more than ${MAX_NODES} nodes, the limit`, place);
    for (let id = 1; id <= Number(amount); id++) this.addNode({ id: String(id) }, place);
  }

  /** The node with this id, which is declared now if it is new. */
  touchNode(id: string, place?: Place): DraftNode {
    const known = this.nodes[this.indexOf.get(id) ?? this.nodes.length];
    const node = known ?? { id };
    if (!known) this.addNode(node, place);
    return node;
  }

  /** Its ends may be declared later. */
  addLink(source: string | undefined, target: string | undefined, place: Place): void {
    if (!source || !target) this.fail(`a link has no ${source ? "target" : "source"}`, place);
    if (this.places.length === MAX_LINKS)
      this.fail(`more than ${MAX_LINKS} links, the limit`, place);
    this.sources.push(source);
    this.targets.push(target);
    this.places.push(place);
  }

  /** Says whether the last link runs one way only, in formats where each link can. */
  setDirected(directed: boolean): void {
    if (directed) this.directed = true;
    else this.twoWay.add(this.places.length - 1);
  }

  /** Takes all nodes out, to be declared anew. The links stay. */
  takeNodes(): DraftNode[] {
    this.indexOf.clear();
    return this.nodes.splice(0);
  }

  /** Replaces each end of each link. */
  renameEnds(rename: (id: string) => string | undefined): void {
    for (const ends of [this.sources, this.targets]) {
      for (const [link, id] of ends.entries()) ends[link] = rename(id) ?? id;
    }
  }

  /** Gives the last link an attribute, which is kept if it could be a weight. */
  setLinkValue(name: string, value: unknown): void {
    const column = this.columns.get(name) ?? this.openColumn(name, value);
    if (column) column.cells[this.places.length - 1] = value;
  }

  private openColumn(name: string, value: unknown): Column | undefined {
    const numeric =
      typeof value === "number" || (typeof value === "string" && STARTS_AS_NUMBER.test(value));
    const full = this.columns.size >= MAX_ATTRIBUTES;
    if (((!numeric || full) && this.unused.has(name)) || isBlank(value)) return undefined;
    const rank = weightRank(name);
    if (rank === undefined ? !numeric || full : this.columns.size >= 2 * MAX_ATTRIBUTES) {
      this.ignore(name);
      if (this.unused.has(name)) this.firstWords.set(name, [this.places.length - 1, value]);
      return undefined;
    }
    const column: Column = { cells: [], rank };
    const [link, word] = this.firstWords.get(name) ?? [];
    if (link !== undefined) column.cells[link] = word;
    this.columns.set(name, column);
    return column;
  }
}
