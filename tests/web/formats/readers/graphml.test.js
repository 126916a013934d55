import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefused, graphOf, linksOf, reportOf } from "../support.js";

const wrap = (body, keys = "") => `<graphml>${keys}<graph>\n${body}</graph></graphml>`;
const PAIR = '<node id="a"/><node id="b"/>';

test("a key's name depends on its owner, and its default applies", () => {
  const keys = `<key id="d0" for="node" attr.name="label"/>
    <key id="d0" for="edge" attr.name="length"><default>7</default></key>`;
  const text = wrap(
    `<edge source="a" target="b"/><edge source="b" target="c"><data key="d0"> 2 </data></edge>
     <node id="a"><data key="d0"><![CDATA[<A>]]> &amp; 😀</data></node><node id="b"/><node id="c"/>`,
    keys,
  );
  assert.equal(graphOf(text).nodes[0].name, "<A> & 😀");
  assert.equal(linksOf(text), "a>b:7 | b>c:2");
});

test("yEd's boxes give centres and first labels, and its groups are opened", () => {
  const box = (x, label) =>
    `<data key="g"><y:ShapeNode><y:Geometry x="${x}" y="10" width="30" height="20"/>
     <y:NodeLabel/><y:NodeLabel>${label}<y:LabelModel> </y:LabelModel></y:NodeLabel>
     <y:NodeLabel>second</y:NodeLabel></y:ShapeNode></data>`;
  const text = wrap(`<node id="g" yfiles.foldertype="group">${box(0, "G")}
    <graph><node id="g::a">${box(5, "A")}</node></graph></node>
    <node id="b">${box(45, "B")}</node><edge source="g::a" target="b"/>`);
  assert.deepEqual(graphOf(text).nodes, [
    { id: "g::a", name: "A", x: 20, y: 20 },
    { id: "b", name: "B", x: 60, y: 20 },
  ]);
  assert.match(reportOf(text), /1 group box/);
});

test("prefixes, comments and space before the declaration do no harm", () => {
  const text = `\n <?xml version="1.0"?><!-- <html> --><g:graphml><g:graph>
    <g:node id="a"/><g:node id="b"/><g:edge source="a" target="b"/></g:graph></g:graphml>`;
  assert.equal(linksOf(text), "a>b");
});

test("directed links and hyperedges are reported", () => {
  const report = reportOf(wrap(`${PAIR}<edge source="a" target="b" directed="true"/><hyperedge/>`));
  assert.match(report, /one direction only/);
  assert.match(report, /1 hyperedge/);
});

test("custom entities are never expanded", () => {
  for (const entity of ['"text"', 'SYSTEM "other.xml"']) {
    const text = `<!DOCTYPE graphml [<!ENTITY e ${entity}>]>${wrap('<node id="&e;"/>')}`;
    assertRefused(text, 2, /custom entities are never expanded: &e;/);
  }
  assert.equal(graphOf(`<!DOCTYPE graphml SYSTEM "graphml.dtd">${wrap(PAIR)}`).nodes.length, 2);
});

test("broken GraphML is refused at its line", () => {
  assertRefused(wrap(`${PAIR}\n<edge source="a" target="z"/>`), 3, /"z", but no node/);
  assertRefused(wrap("<node/>"), 2, /no id/);
  assertRefused(wrap('<node id="AT&T"/>'), 2, /&amp;/);
  assertRefused(`<graphml>\n<graph>\n${PAIR}`, 3, /missing end tag for element graph/);
  assertRefused(wrap('<node id="a">\n</nod>'), 3, /missing end tag for element node$/);
  assertRefused(wrap('<node id="&#0;"/>'), 2, /XML: invalid character entity$/);
  assertRefused(`<!-- -->\n<?xml version="1.0"?>${wrap(PAIR)}`, 2, /XML: XML declaration/);
});
