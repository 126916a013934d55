#include "support/check.h"

#include "beamfork/beamfork.h"
#include "beamfork/json.h"

/* Requests are written with ' for ". The network is A–B–C, B–D and C–D, and E alone. */
#define NODES                                                                                      \
  "'nodes':[{'id':'A'},{'id':'B'},{'id':'C'},{'id':'D','router':'forbidden'},{'id':'E'}]"
#define LINK(a, b) "{'source':'" #a "','target':'" #b "'}"
#define GRAPH_WITH(more)                                                                           \
  "{'graph':{" NODES ",'links':[" LINK(A, B) "," LINK(B, C) "," LINK(B, D) "," LINK(C, D) more "]" \
                                                                                               "}"
#define GRAPH GRAPH_WITH("")
#define DEMAND(rest) ",'demands':[{'source':'A'," rest "}]"
#define TO_C_AND_D DEMAND("'destinations':['C','D']")
#define GIVEN(tree) GRAPH ",'routing':'given'" DEMAND("'destinations':['C'],'tree':" tree)

static char answer[4096];
static bf_error error;

static void requote(char *text, char from, char to) {
  for (; (text = strchr(text, from)); text++)
    *text = to;
}

static const char *call_bytes(const char *bytes, size_t length) {
  char *text = bf_json_call("solve", bytes, length, nullptr, &error);
  require(text && strlen(text) < sizeof answer);
  memcpy(answer, text, strlen(text) + 1);
  free(text);
  requote(answer, '"', '\'');
  return answer;
}

static const char *call(const char *request) {
  char text[1024];
  require(strlen(request) < sizeof text);
  memcpy(text, request, strlen(request) + 1);
  requote(text, '\'', '"');
  return call_bytes(text, strlen(text));
}

TEST(a_result_has_the_documented_form) {
  assert_string_equal(
      call(GRAPH TO_C_AND_D ",'k':2}"),
      "{'load':3,'diffusing':['B'],'curve':[4,3,3],'optimal':true,"
      "'lowerBound':3,'curveBounds':[4,3,3],'unicastLoad':4,'baselineLoad':4,'savings':[1],"
      "'busiestLink':{'from':'A','to':'B','circuits':1,'reverse':0},"
      "'mostLoadedLink':{'from':'A','to':'B','bandwidth':1,'reverse':0},"
      "'longestCircuit':{'from':'A','to':'B','demand':0,'length':1,'weight':1},"
      "'longestWay':{'from':'A','to':'C','demand':0,'length':2,'weight':2},"
      "'largestFanOut':{'node':'B','demand':0,'circuits':2},"
      "'demands':[{'load':3,'unicastLoad':4,'baselineLoad':4,'diffusing':['B'],'treeCost':3,"
      "'arcs':[{'from':'A','to':'B','circuits':1},{'from':'B','to':'C','circuits':1},"
      "{'from':'B','to':'D','circuits':1}],'circuits':[{'from':'A','to':'B','length':1},"
      "{'from':'B','to':'C','length':1},{'from':'B','to':'D','length':1}]}],'warnings':[],"
      "'engineVersion':'" BF_VERSION "','seed':1,'effort':1}");
}

TEST(ordinary_requests_are_answered) {
  static const char *const cases[][2] = {
      {GRAPH "}", "{'load':0,'diffusing':[],'curve':[0],"},
      {GRAPH DEMAND("'destinations':[]") ",'k':1}", "'curve':[0,0]"},
      {GRAPH TO_C_AND_D ",'k':2,'countSource':true}", "'curve':[4,4,3]"},
      {GRAPH DEMAND("'destinations':['C','D'],'bandwidth':0.1") "}", "{'load':0.4,"},
      {GRAPH TO_C_AND_D ",'placement':['C']}",
       "'load':4,'diffusing':['C'],'curve':[4,3],'optimal':false"},
      {GRAPH TO_C_AND_D ",'version':1,'model':{'reach':1}}", "Its switches need"},
      {GRAPH TO_C_AND_D ",'model':'BRITE','mode':1}", "'curve':[4]"},
      {GRAPH TO_C_AND_D ",'model':{'reach':1},'k':1}", "'curve':[null,3]"},
      {GRAPH TO_C_AND_D ",'version':2,'model':{'reach':1},'k':1,'curveDiffusing':true}",
       "'savings':[null],'curveDiffusing':[null,['B']]"},
      {GRAPH DEMAND("'destinations':['B','C']") ",'version':2,'model':{'dropAndContinue':true}}",
       "'circuits':[{'from':'A','to':'C','length':2,'drops':['B']}]"},
      {GRAPH TO_C_AND_D ",'placement':['B']}", "'optimal':true"},
      {GRAPH TO_C_AND_D ",'placement':['B'],'k':0}", "more than the 0 that k allows"},
      {GRAPH TO_C_AND_D ",'placement':['A']}", "placement[0] was dropped"},
      {GRAPH DEMAND("'destinations':['C','E']") ",'unreachable':'skip'}", "'unreachable':['E']"},
      {GIVEN("[['A','C']]") ",'unreachable':'skip'}", "'unreachable':['C']"},
      {GIVEN("[['A','B'],['B','D'],['D','C']]") "}", "{'load':3,"},
      {GIVEN("[['A','B'],['B','D'],['B','C']]") "}", "lead to no destination"},
      {GRAPH DEMAND("'destinations':['C'],'tree':[['A','gone']]") "}", "{'load':2,"},
      {GRAPH DEMAND("'destinations':['C','C','C']") "}", "destinations[1], \\'C\\' (and 1 more)"},
      {GRAPH DEMAND("'destinations':['A']") "}", "source was dropped"},
      {GRAPH_WITH("," LINK(E, E)) "}", "self-loop was dropped: graph.links[4]"},
      {GRAPH_WITH("," LINK(B, A)) "}",
       "parallel links, only the cheapest was kept: graph.links[4]"},
      {GRAPH_WITH(",{'source':'B','target':'A','weight':0.25}") TO_C_AND_D ",'metric':'weight'}",
       "{'load':2.5,"},
      {GRAPH ",'metric':'weight'}", "no weight count as 1: 4 of 4"},
      {GRAPH ",'author':'me'}", "unknown field \\'author\\'"},
      {GRAPH ",'task':1}", "unknown field \\'task\\'"},
      {GRAPH ",'talk':{'scenes':[{'change':{'k':-1}}]}}", "'warnings':[]"},
      {GRAPH ",'view':{'mode':1},'title':'t','placement':null}", "'warnings':[]"},
      {"{'graph':{'nodes':[{'id':1},{'id':'2'}],'edges':[{'source':'1','target':2}]},"
       "'demands':[{'source':1,'destinations':[2.0]}]}",
       "{'from':'1','to':'2',"},
      {"{'graph':{'nodes':[{'id':1},{'id':2}],'links':[{'source':1,'target':2,'weight':0."
       "30000000000000004}]},"
       "'metric':'weight','demands':[{'source':1,'destinations':[2]}]}",
       "{'load':0.30000000000000004,"},
  };
  for (int i = 0; i < COUNT(cases); i++) {
    assert_contains(call(cases[i][0]), cases[i][1]);
    assert_int_equal(error.status, BF_OK);
  }
}

TEST(errors_name_the_cause_and_the_place) {
  static const char *const cases[][4] = {
      {" ", "invalid-json", "", "empty"},
      {"{'k':1,\n 'seed':oops}", "invalid-json", "", "line 2, column 9, near \"oops}\""},
      {"{'graph':{'nodes':[", "invalid-json", "", "cut short"},
      {GRAPH "} junk", "invalid-json", "", "more text follows"},
      {"{'title':'a\\u0000b'}", "invalid-json", "", "NUL"},
      {"{'k':1,}\n", "invalid-json", "", "column 8, near \"}\""},
      {"[1]", "invalid-value", "", "must be an object"},
      {"{}", "invalid-value", "graph", "missing"},
      {GRAPH TO_C_AND_D ",'version':2,'model':{'reach':1}}", "infeasible",
       "demands[0].destinations[0]", "least k that works is 1"},
      {"{'version':3}", "unsupported-version", "version", "version 3"},
      {"{'version':2,'model':true}", "invalid-value", "model", "an object"},
      {"{'version':2,'model':{'reech':2}}", "unknown-option", "model.reech", "\"reach\"?"},
      {"{'version':2,'model':{'reach':0}}", "invalid-value", "model.reach", "above 0"},
      {"{'version':2,'model':{'reach':'far'}}", "invalid-value", "model.reach", "\"far\""},
      {"{'version':2,'model':{'directed':1}}", "invalid-value", "model.directed", "true or false"},
      {GRAPH ",'model':{'directed':true},'routing':'steiner'}", "invalid-value", "routing",
       "takahashi-matsuyama"},
      {GRAPH ",'curveDiffusing':true,'k':2001}", "limit-exceeded", "k", "2000"},
      {"{'graph':{'nodes':[{'id':1},{'id':'1'}]}}", "duplicate-node", "graph.nodes[1].id", "\"1\""},
      {"{'graph':{'nodes':[{'id':1.5}]}}", "invalid-value", "graph.nodes[0].id", "1.5"},
      {"{'graph':{'nodes':[{'id':1,'router':'on'}]}}", "unknown-option", "graph.nodes[0].router",
       "\"on\""},
      {GRAPH_WITH("," LINK(A, Z)) "}", "unknown-node", "graph.links[4].target", "\"Z\""},
      {GRAPH_WITH(",{'source':'A','target':'E','weight':-2}") "}", "invalid-value",
       "graph.links[4].weight", "negative weight -2"},
      {GRAPH_WITH(",{'source':'A','target':'E','weight':1e999}") "}", "invalid-value",
       "graph.links[4].weight", "infinite"},
      {GRAPH_WITH(",{'source':'A','target':'E','weight':'3'}") "}", "invalid-value",
       "graph.links[4].weight", "\"3\""},
      {GRAPH DEMAND("'destinations':['C','E']") "}", "unreachable", "demands[0].destinations[1]",
       "\"E\""},
      {GRAPH DEMAND("'destinations':'C'") "}", "invalid-value", "demands[0].destinations",
       "a list"},
      {GRAPH DEMAND("'destination':['C']") "}", "unknown-option", "demands[0].destination",
       "\"destinations\"?"},
      {GRAPH DEMAND("'bandwidth':-1") "}", "invalid-value", "demands[0].bandwidth", "-1"},
      {GRAPH ",'k':-1}", "invalid-value", "k", "-1"},
      {GRAPH ",'k':1,'k':2}", "invalid-value", "k", "twice"},
      {GRAPH ",'routing':'fastest'}", "unknown-option", "routing", "\"fastest\""},
      {GRAPH ",'rotuing':'joint'}", "unknown-option", "rotuing", "\"routing\"?"},
      {GRAPH ",'countsource':true}", "unknown-option", "countsource", "\"countSource\"?"},
      {GRAPH ",'countSource':1}", "invalid-value", "countSource", "true or false"},
      {GRAPH ",'placement':['D']}", "invalid-value", "placement[0]", "forbidden"},
      {"{'graph':{'waxman':{'nodes':9,'gamma':1}}}", "unknown-option", "graph.waxman.gamma",
       "gamma"},
      {GIVEN("null") "}", "invalid-tree", "demands[0].tree", "needs a \"tree\""},
      {GIVEN("[['A','B'],['B','C'],['C','D'],['D','B']]") "}", "invalid-tree", "demands[0].tree[3]",
       "cycle"},
      {GIVEN("[['A','C']]") "}", "invalid-tree", "demands[0].tree[0]", "not a link"},
      {GIVEN("[['B','A'],['B','C']]") "}", "invalid-tree", "demands[0].tree[0]", "into the source"},
      {GIVEN("[['A','B'],['C','B']]") "}", "invalid-tree", "demands[0].tree[0]", "another parent"},
      {GIVEN("[['A','B'],['D','C']]") "}", "invalid-tree", "demands[0].tree[1]", "not connected"},
      {GIVEN("[['A','B']]") "}", "invalid-tree", "demands[0].tree", "destination \"C\""},
      {GIVEN("[['A']]") "}", "invalid-value", "demands[0].tree[0]", "a pair"},
  };
  for (int i = 0; i < COUNT(cases); i++) {
    assert_contains(call(cases[i][0]), "{'error':{'code':'");
    assert_contains(error.message, cases[i][3]);
    assert_string_equal(bf_status_code(error.status), cases[i][1]);
    assert_string_equal(error.path, cases[i][2]);
  }
}

#define TO_ID(id)                                                                                  \
  "{\"graph\":{\"nodes\":[{\"id\":0},{\"id\":\"" id                                                \
  "\"}],\"links\":[{\"source\":0,\"target\":\"" id                                                 \
  "\"}]},\r\n\"demands\":[{\"source\":0,\"destinations\":[\"" id "\"]}]}"

TEST(every_encoding_gives_the_same_ids) {
  assert_contains(call("\xEF\xBB\xBF" TO_ID("é€")), "'to':'é€'");
  assert_contains(call(TO_ID("\xE9\x80")), "'to':'é€'");
  assert_contains(answer, "'warnings':[]");
  assert_contains(call(TO_ID("éé\xE9")), "0xE9");
  assert_contains(call("\xEF\xBB\xBF" TO_ID("\xE9")), "0xE9");

  static const uint16_t units[] = u"\uFEFF" TO_ID("é😀");
  for (size_t form = 0; form < 4; form++) {
    char bytes[sizeof units];
    size_t big_endian = form % 2, skipped = form / 2 * 2, length = sizeof units - 2;
    for (size_t i = 0; i < length; i++)
      bytes[i] = (char)(units[i / 2] >> (i % 2 == big_endian ? 0 : 8));
    assert_contains(call_bytes(bytes + skipped, length - skipped), "'to':'é😀'");
    assert_contains(call_bytes(bytes + skipped, length - skipped - 1),
                    "half a character at line 2");
  }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_result_has_the_documented_form),
      cmocka_unit_test(ordinary_requests_are_answered),
      cmocka_unit_test(errors_name_the_cause_and_the_place),
      cmocka_unit_test(every_encoding_gives_the_same_ids),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
