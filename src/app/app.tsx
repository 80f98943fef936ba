import { lazy, useEffect, useState, type ReactNode } from "react";
import { useVisit } from "../store/address-bar.ts";
import { Button } from "../ui/button.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Message } from "../ui/message.tsx";
import { Toasts } from "../ui/toasts.tsx";
import { Header } from "./header.tsx";
import { useUpdate } from "./updates.ts";
import { VIEWS, widthOfView } from "./views.ts";

const ShortcutsDialog = lazy(() => import("./shortcuts-dialog.tsx"));

export function App(): ReactNode {
  const view = useVisit((visit) => visit.view);
  const { apply } = useUpdate();
  const [isHelping, setHelping] = useState(false);
  const { label, Content } = VIEWS[view];

  useEffect(() => {
    document.title = `${label} · Subnetry`;
  }, [label]);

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
      <Header onHelp={() => setHelping(true)} />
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
