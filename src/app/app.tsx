import { useEffect, type ReactNode } from "react";
import { useVisit } from "../store/address-bar.ts";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Toasts } from "../ui/toasts.tsx";
import { Header } from "./header.tsx";
import { VIEWS } from "./views.ts";

export function App(): ReactNode {
  const view = useVisit((visit) => visit.view);
  const entry = VIEWS[view] ?? VIEWS.calculator;
  const label = entry?.label;
  useEffect(() => {
    document.title = `${label} · Subnetry`;
  }, [label]);

  return (
    <>
      <Header />
      <main className="mx-auto max-w-360 px-4 pt-4 pb-8 sm:px-6">
        <h1 className="sr-only">{label}</h1>
        <ErrorBoundary key={view} what="This view">
          {entry && <entry.Content />}
        </ErrorBoundary>
      </main>
      <Toasts />
    </>
  );
}
