import type { ReactNode } from "react";
import { Dialog } from "../ui/dialog.tsx";
import { Heading } from "../ui/layout.tsx";
import { Scroller } from "../ui/scroller.tsx";

const SHORTCUTS: Readonly<Record<string, readonly (readonly [action: string, ...keys: string[]])[]>> = {
  Everywhere: [
    ["Show these shortcuts", "?"],
    ["Go to the view's main field", "/"],
    ["Close a dialog or a menu", "Esc"],
  ],
  Bits: [
    ["Move between bits", "←", "→", "↑", "↓"],
    ["Flip a bit", "Space"],
    ["On the slider, change the length", "←", "→"],
  ],
  Lists: [
    ["Move between rows", "↑", "↓", "Home", "End"],
    ["Move within a row", "←", "→"],
  ],
  "Planner and Sets": [
    ["Undo", "Ctrl/⌘", "Z"],
    ["Redo", "Ctrl/⌘", "Shift", "Z"],
    ["Select a range of rows", "Shift", "Click"],
  ],
  Planner: [
    ["Save to the plan's file", "Ctrl/⌘", "S"],
    ["Save to another file", "Ctrl/⌘", "Shift", "S"],
  ],
  Practice: [["Check the answer, then continue", "Enter"]],
};

export default function ShortcutsDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      {Object.entries(SHORTCUTS).map(([place, shortcuts]) => (
        <Scroller key={place} label={place}>
          <Heading>{place}</Heading>
          <dl className="divide-y">
            {shortcuts.map(([action, ...keys]) => (
              <div key={action} className="flex items-center justify-between gap-3 py-1">
                <dt className="text-muted">{action}</dt>
                <dd className="flex gap-1">
                  {keys.map((key) => (
                    <kbd
                      key={key}
                      className="min-w-6 rounded border border-edge bg-surface px-1.5 text-center font-sans text-xs/5"
                    >
                      {key}
                    </kbd>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
        </Scroller>
      ))}
    </Dialog>
  );
}
