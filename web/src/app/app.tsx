import type { JSX } from "preact";
import { useEffect, useErrorBoundary } from "preact/hooks";
import { saveScenario } from "../features/export/save-scenario.tsx";
import { FileTarget } from "../features/open/file-target.tsx";
import { openGallery } from "../features/open/gallery.tsx";
import { isAtRisk, linkFailure } from "../features/share/address.ts";
import { SceneList } from "../features/talk/scene-list.tsx";
import { sceneFault, TalkBar } from "../features/talk/talk-bar.tsx";
import { embedded, presenting } from "../state/appearance.ts";
import type { Mode } from "../state/modes.ts";
import { activeMode } from "../state/modes.ts";
import { messageOf } from "../state/notices.ts";
import { solution } from "../state/solution.ts";
import { scenario } from "../state/store.ts";
import { currentScene, sceneListIsOpen } from "../state/talk.ts";
import { Button } from "../ui/button.tsx";
import { activeDialog } from "../ui/dialog.tsx";
import { Alert, Notices } from "../ui/notices.tsx";
import { Explanation } from "../ui/term.tsx";
import { SolveError } from "../widgets/status.tsx";
import { EmbedBar, PresenterBar } from "./stage-bars.tsx";
import { TopBar } from "./top-bar.tsx";

function Failure({ title, message }: { title: string; message: string }): JSX.Element {
  return (
    <div class="failure">
      <h1>{title}</h1>
      <Alert>{message}</Alert>
      <Button icon="gallery" onClick={openGallery}>
        Open an example instead
      </Button>
    </div>
  );
}

/** A view that fails leaves the top bar working, and is tried again with the next scenario. */
function GuardedMode({ mode }: { mode: Mode }): JSX.Element {
  const [error, retry] = useErrorBoundary();
  useEffect(() => (error ? retry() : undefined), [scenario.value]);
  if (error) return <Failure title="This view cannot be drawn" message={messageOf(error)} />;
  return <mode.View />;
}

function Main(): JSX.Element {
  const mode = activeMode.value;
  if (linkFailure.value || !mode) {
    return (
      <main id="main" tabIndex={-1}>
        <Failure title="This link cannot be opened" message={linkFailure.value ?? ""} />
      </main>
    );
  }
  const fault = sceneFault();
  if (fault && currentScene.value?.damage) {
    return (
      <main id="main" tabIndex={-1} data-pending={false}>
        <div class="failure">
          <Alert>{fault}</Alert>
        </div>
      </main>
    );
  }
  return (
    <main id="main" tabIndex={-1} data-mode={mode.id} data-pending={solution.value.pending}>
      {fault ? <Alert>{fault}</Alert> : <SolveError />}
      <GuardedMode key={mode.id} mode={mode} />
    </main>
  );
}

/** It stays in view, since a phone closes a page without asking. */
function RiskWarning(): JSX.Element {
  return (
    <div class="callout row at-risk" role="status">
      <p>Neither a link nor a draft can hold this scenario. Only a saved file keeps your work.</p>
      <Button icon="download" onClick={saveScenario}>
        Save a file
      </Button>
    </div>
  );
}

/** The address's fragment holds the scenario, so the link must not be followed. */
function SkipLink(): JSX.Element {
  const skip = (event: Event) => {
    event.preventDefault();
    document.querySelector("main")?.focus();
  };
  return (
    // biome-ignore lint/a11y/useValidAnchor: readers look for a link here
    <a class="skip-link button primary" href="#main" onClick={skip}>
      Skip to the content
    </a>
  );
}

export function App(): JSX.Element {
  const Bar = presenting.value ? PresenterBar : embedded.value ? EmbedBar : TopBar;
  return (
    <>
      {Bar === TopBar && <SkipLink />}
      <Bar />
      {isAtRisk.value && !presenting.value && <RiskWarning />}
      {Bar === TopBar && sceneListIsOpen.value && <SceneList />}
      <TalkBar />
      <Main />
      <FileTarget />
      {activeDialog.value ?? <Notices />}
      <Explanation />
    </>
  );
}
