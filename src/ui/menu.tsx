import { Check } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { useRef, useState, type ReactNode } from "react";

export interface MenuItem {
  readonly label: string;
  /** Where labels may repeat. */
  readonly id?: string;
  readonly run: () => void;
  readonly before?: ReactNode;
  /** Makes it a checkbox, which leaves the menu open. */
  readonly checked?: boolean;
}

interface Props {
  /** Falsy items are omitted. */
  readonly items: readonly (MenuItem | false | undefined)[];
  readonly align?: "start" | "end";
  /** The button that opens it. */
  readonly children: ReactNode;
}

const ITEM =
  "flex h-8 cursor-pointer items-center gap-2 rounded px-2 outline-none data-highlighted:bg-wash data-highlighted:rim-edge";

export function Menu({ items, align = "end", children }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  // An action runs once focus is back on the button, so that a dialog it opens returns focus there.
  const chosen = useRef<() => void>(undefined);
  function runChosen(): void {
    if (chosen.current) queueMicrotask(chosen.current);
    chosen.current = undefined;
  }

  return (
    <DropdownMenu.Root modal={false} open={isOpen} onOpenChange={setOpen}>
      {/* The second press of a double click has just closed what the first one opened. */}
      <DropdownMenu.Trigger asChild onMouseDown={({ detail }) => detail > 1 && setOpen(true)}>
        {children}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal container={document.querySelector("main")}>
        <DropdownMenu.Content
          align={align}
          tabIndex={0}
          sideOffset={4}
          collisionPadding={8}
          className="z-40 max-h-(--radix-dropdown-menu-content-available-height) min-w-44 overflow-y-auto rounded-lg border border-edge bg-surface p-1 raised"
          onCloseAutoFocus={runChosen}
          // After a double click, closing gives the focus back to the button only once the menu is open again.
          onFocusOutside={(event) => event.preventDefault()}
        >
          {items.map((item) =>
            !item ? null : item.checked === undefined ? (
              <DropdownMenu.Item
                key={item.id ?? item.label}
                className={ITEM}
                onSelect={() => (chosen.current = item.run)}
              >
                {item.before}
                {item.label}
              </DropdownMenu.Item>
            ) : (
              <DropdownMenu.CheckboxItem
                key={item.id ?? item.label}
                className={ITEM}
                checked={item.checked}
                onCheckedChange={item.run}
                onSelect={(event) => event.preventDefault()}
              >
                <Check size={14} className={item.checked ? "" : "invisible"} />
                {item.label}
              </DropdownMenu.CheckboxItem>
            ),
          )}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
