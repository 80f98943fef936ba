import { create } from "zustand";

export type Theme = "system" | "light" | "dark";

const KEY = "subnetry:theme";

function savedTheme(): Theme {
  try {
    const saved = localStorage.getItem(KEY);
    return saved === "light" || saved === "dark" ? saved : "system";
  } catch {
    return "system";
  }
}

export const useTheme = create<Theme>(savedTheme);

document.documentElement.dataset.theme = useTheme.getState();

export function setTheme(theme: Theme): void {
  useTheme.setState(theme, true);
  document.documentElement.dataset.theme = theme;
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // With storage blocked, the choice lasts until the page closes.
  }
}
