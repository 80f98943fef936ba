import { Link, Monitor, Moon, QrCode, Sun } from "lucide-react";
import { lazy, useState, type ReactNode } from "react";
import { writeCalculatorLink } from "../formats/links/calculator-link.ts";
import { beforeSharing, useVisit } from "../store/address-bar.ts";
import { useCalculator } from "../store/calculator.ts";
import { setTheme, useTheme, type Theme } from "../store/theme.ts";
import { Button } from "../ui/button.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { showToast } from "../ui/toasts.tsx";
import { copyText } from "../ui/transfer.ts";
import { VIEWS, widthOfView } from "./views.ts";

const THEME_ICONS = { system: Monitor, light: Sun, dark: Moon };

/** The first click always changes what is seen: the order is the system's opposite, the system's own, then system. */
function themeAfter(theme: Theme): Theme {
  const [own, opposite]: [Theme, Theme] = matchMedia("(prefers-color-scheme: dark)").matches
    ? ["dark", "light"]
    : ["light", "dark"];
  return theme === "system" ? opposite : theme === opposite ? own : "system";
}

const ShareDialog = lazy(() => import("./share-dialog.tsx"));

async function share(): Promise<void> {
  const { blocked, warning, file } = beforeSharing[useVisit.getState().view]?.() ?? {};
  const copied = !blocked && (await copyText(location.href, "Link copied"));
  if (warning && (copied || blocked))
    showToast({ message: `${copied ? "Link copied. " : ""}${warning}`, action: file });
}

export function Header({ onHelp }: { readonly onHelp: () => void }): ReactNode {
  const current = useVisit((visit) => visit.view);
  const calculatorLink = useCalculator((state) => writeCalculatorLink(state.calculation));
  const theme = useTheme();
  const [isSharing, setSharing] = useState(false);
  return (
    <header className="border-b print:hidden">
      <div className={`mx-auto flex flex-wrap items-center gap-x-2 px-4 sm:px-6 ${widthOfView(current)}`}>
        <span className="mr-4 flex h-12 items-center gap-2 text-base font-semibold tracking-tight max-sm:grow">
          <img src="./icon.svg" alt="" className="size-5" />
          Subnetry
        </span>
        <nav aria-label="Views" className="flex grow max-sm:order-last max-sm:w-full">
          {Object.entries(VIEWS).map(([view, { label, href = `#${calculatorLink}` }]) => (
            <a
              key={view}
              href={href}
              aria-current={view === current ? "page" : undefined}
              className="-mb-px grid h-10 place-items-center border-b-2 border-transparent px-3 font-medium text-muted -outline-offset-4 hover:text-ink aria-[current]:border-ink aria-[current]:text-ink max-sm:grow sm:h-12"
            >
              {label}
            </a>
          ))}
        </nav>
        <div className="flex">
          <Button icon={Link} className="rounded-r-none" onClick={() => void share()}>
            Share
          </Button>
          <Button
            icon={QrCode}
            aria-label="QR code, text, Markdown or embed"
            className="-ml-px rounded-l-none px-2!"
            onClick={() => setSharing(true)}
          />
        </div>
        <Button
          look="quiet"
          icon={THEME_ICONS[theme]}
          aria-label={`Theme: ${theme}`}
          title={`Theme: ${theme}`}
          onClick={() => setTheme(themeAfter(theme))}
        >
          <span className="max-sm:hidden">Theme</span>
        </Button>
        <Button
          look="quiet"
          aria-label="Keyboard shortcuts"
          title="Keyboard shortcuts"
          className="-ml-2 max-md:hidden"
          onClick={onHelp}
        >
          ?
        </Button>
      </div>
      {isSharing && (
        <ErrorBoundary what="Sharing">
          <ShareDialog onClose={() => setSharing(false)} />
        </ErrorBoundary>
      )}
    </header>
  );
}
