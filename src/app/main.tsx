import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import "./first-load.css";
import { App } from "./app.tsx";

const root = document.getElementById("root");
if (root)
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
