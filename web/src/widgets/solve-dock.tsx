import type { JSX } from "preact";
import { Dock } from "../ui/layout.tsx";
import { BudgetControl } from "./budget-control.tsx";
import { LoadNumbers } from "./numbers.tsx";
import { SolveOptions } from "./options.tsx";

export function SolveDock({ onAdvise }: { onAdvise: () => void }): JSX.Element {
  return (
    <Dock>
      <LoadNumbers />
      <BudgetControl onAdvise={onAdvise} />
      <SolveOptions />
    </Dock>
  );
}
