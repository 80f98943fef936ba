import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import "./app.css";
import { showToast } from "../ui/toasts.tsx";
import { App } from "./app.tsx";
import { ignoreRepeatedPresses } from "./double-click.ts";

ignoreRepeatedPresses();

// An action that loads its code on demand has no error boundary above it.
addEventListener("vite:preloadError", () =>
  showToast({
    message: "Part of the page could not be loaded.",
    isError: true,
    action: { label: "Reload", run: () => location.reload() },
  }),
);

const root = document.getElementById("root");
if (root)
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
