import { ExternalLink } from "lucide-react";
import { lazy, useEffect, useState, type ReactNode, type SyntheticEvent } from "react";
import { beforeSharing, fullPageLink, useVisit } from "../store/address-bar.ts";
import { isEmbedded } from "../store/embedding.ts";
import { Button, LinkButton } from "../ui/button.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Message } from "../ui/message.tsx";
import { Toasts } from "../ui/toasts.tsx";
import { Header } from "./header.tsx";
import { useUpdate } from "./updates.ts";
import { VIEWS, widthOfView } from "./views.ts";

const ShortcutsDialog = lazy(() => import("./shortcuts-dialog.tsx"));

/** The address bar is brought up to date only when the link is about to be used. */
function FullPageLink(): ReactNode {
  const view = useVisit((visit) => visit.view);
  function refresh({ currentTarget }: SyntheticEvent<HTMLAnchorElement>): void {
    beforeSharing[view]?.();
    currentTarget.href = fullPageLink();
  }
  return (
    <aside className="-mb-3 flex justify-end px-2 pt-1 sm:-mb-4 sm:px-4 sm:pb-1">
      <LinkButton
        small
        look="quiet"
        icon={ExternalLink}
        href={fullPageLink()}
        target="_blank"
        rel="noopener"
        onPointerEnter={refresh}
        onFocus={refresh}
        onClick={refresh}
      >
        Open in Subnetry
      </LinkButton>
    </aside>
  );
}

export function App(): ReactNode {
  const view = useVisit((visit) => visit.view);
  const { apply } = useUpdate();
  const [isHelping, setHelping] = useState(false);
  const { label, Content } = VIEWS[view];

  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const isTyping = (event.target as Element).closest(
        "input:not([type=range],[type=checkbox],[type=radio]),textarea,dialog",
      );
      if (isTyping || event.ctrlKey || event.metaKey) return;
      if (event.key === "?") setHelping(true);
      else if (event.key === "/") document.querySelector<HTMLInputElement>("[data-main-field]")?.select();
      else return;
      event.preventDefault();
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  return (
    <>
      {isEmbedded ? <FullPageLink /> : <Header onHelp={() => setHelping(true)} />}
      <main className={`mx-auto px-4 pt-3 pb-8 sm:px-6 sm:pt-4 ${widthOfView(view)}`}>
        <h1 className="sr-only">{label}</h1>
        {apply && (
          <div className="mb-3">
            <Message
              kind="note"
              boxed
              actions={
                <Button small onClick={apply}>
                  Update
                </Button>
              }
            >
              A new version is ready. Your work is kept.
            </Message>
          </div>
        )}
        <ErrorBoundary key={view} what="This view">
          <Content />
        </ErrorBoundary>
        {isHelping && (
          <ErrorBoundary what="The shortcuts">
            <ShortcutsDialog onClose={() => setHelping(false)} />
          </ErrorBoundary>
        )}
      </main>
      <Toasts />
    </>
  );
}
