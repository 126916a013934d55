import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { network, nodeName } from "../../state/network-of.ts";
import { Button } from "../../ui/button.tsx";
import { NodeNames } from "./node-names.ts";

const MOST_DOUBTS = 12;
const MOST_CANDIDATES = 4;

interface Props {
  texts: string[];
  onChoose: (id: string, text: string) => void;
}

/** Names that fit no one node, each with the nodes that it may mean. */
export function Doubts({ texts, onChoose }: Props): JSX.Element {
  const within = network.value;
  const doubts = useMemo(() => {
    const names = new NodeNames(texts.length ? (within?.graph.nodes ?? []) : []);
    return texts
      .slice(0, MOST_DOUBTS)
      .map((text) => ({ text, isShared: names.has(text), ids: names.candidates(text) }));
  }, [within, texts.join("\n")]);
  return (
    <ul class="doubts" aria-label="Names to mend" aria-live="polite">
      {doubts.map(({ text, isShared, ids }) => (
        <li key={text} class="row">
          <span>
            {isShared ? "Several nodes are" : "No node is"} called “{text}”.
            {ids.length > 0 && " Did you mean"}
          </span>
          {ids.slice(0, MOST_CANDIDATES).map((id) => (
            <Button key={id} onClick={() => onChoose(id, text)}>
              {nodeName(id)}
            </Button>
          ))}
        </li>
      ))}
    </ul>
  );
}
