import { type Attributes, addNodeWith } from "../attributes.ts";
import type { Draft, Place } from "../draft.ts";
import type { Point } from "../place-missing.ts";
import { count, examples, quote } from "../wording.ts";
import { GLOBE, type Surface, treeOfPoints } from "./surface.ts";

export interface Site {
  id: string | undefined;
  point: Point | undefined;
  attributes: Attributes;
  place: Place;
}

/** Names such as "Manhole" repeat, so namesakes are one site only within this share of the tolerance. */
const NAMESAKE_SHARE = 0.1;

function nameOf({ attributes }: Site): string | undefined {
  const name = attributes.get("name") ?? attributes.get("Name") ?? attributes.get("NAME");
  return String(name ?? "").trim() || undefined;
}

/** The nodes so far, by id and name. */
export class SiteMap {
  /** Of the sites that have a position. */
  readonly placed = new Map<string, Point>();
  private readonly names = new Map<string, string>();
  private junctions = 0;
  private readonly draft: Draft;
  readonly surface: Surface;

  constructor(draft: Draft, surface: Surface) {
    this.draft = draft;
    this.surface = surface;
  }

  /** A site that is listed again nearby is added once. `ends` are those that spans name. */
  addAll(sites: Site[], tolerance: number, ends: Set<string | undefined>): void {
    const { draft, surface } = this;
    const points = sites.map(({ point }): Point => point ?? [0, 0]);
    const tree = treeOfPoints(surface, points);
    const keys = sites.map((site) => (site.id === undefined ? `=${nameOf(site)}` : `#${site.id}`));
    const seen = new Set<string | undefined>();
    const added = new Set<number>();
    const repeated: string[] = [];
    for (const [index, site] of sites.entries()) {
      const { id, point = [0, 0], place } = site;
      const share = id === undefined ? Number(nameOf(site) !== undefined) * NAMESAKE_SHARE : 1;
      const radius = Math.max(surface.grain, share * tolerance);
      let isRepeat = false;
      if (seen.has(keys[index]) && (site.point || id !== undefined)) {
        tree.search(surface.inSpace(point), radius, (other) => {
          const namesake = nameOf(sites[other] ?? site) === nameOf(site);
          isRepeat = added.has(other) && keys[other] === keys[index] && namesake;
          return isRepeat ? -1 : radius;
        });
      }
      seen.add(keys[index]);
      if (isRepeat) {
        repeated.push(nameOf(site) ?? id ?? point.join(", "));
        continue;
      }
      if (id !== undefined && draft.indexOf.has(id) && ends.has(id))
        draft.fail(`a span ends at ${quote(id)}, but two different sites have that id`, place);
      added.add(index);
      this.add(site);
    }
    if (repeated.length === 0) return;
    const names = examples([...new Set(repeated)]);
    draft.note("merged", `Merged ${count(repeated.length, "site")} listed again: ${names}.`);
  }

  add(site: Site): string {
    const { point, attributes, place } = site;
    const { draft } = this;
    let id = site.id ?? nameOf(site) ?? String(draft.nodes.length);
    while (draft.indexOf.has(id)) id = `${id} (${draft.nodes.length})`;
    const position = point ? Object.entries(this.positionOf(point)) : [];
    // The geometry comes first, as properties may hold the position in another system.
    const rest = [...attributes].filter(([key]) => !position.some(([axis]) => axis === key));
    addNodeWith(draft, id, new Map([...position, ...rest]), place);
    const { name, label } = draft.touchNode(id);
    for (const key of [name, label]) if (key && !this.names.has(key)) this.names.set(key, id);
    if (point) this.placed.set(id, point);
    return id;
  }

  addJunction(point: Point, place: Place): string {
    let id: string;
    do id = `junction ${++this.junctions}`;
    while (this.draft.indexOf.has(id));
    this.draft.addNode({ id, ...this.positionOf(point) }, place);
    return id;
  }

  named(key = ""): string | undefined {
    return this.draft.indexOf.has(key) ? key : this.names.get(key);
  }

  private positionOf([x, y]: Point): Record<string, number> {
    return this.surface === GLOBE ? { lon: x, lat: y } : { x, y };
  }
}
