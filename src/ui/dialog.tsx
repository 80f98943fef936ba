import { X } from "lucide-react";
import { useId, useLayoutEffect, useRef, type ReactNode } from "react";
import { Button } from "./button.tsx";
import { ErrorBoundary } from "./error-boundary.tsx";
import { Bar, Heading, Stack } from "./layout.tsx";
import { Toasts } from "./toasts.tsx";

interface Props {
  readonly title: string;
  readonly wide?: boolean;
  readonly onClose: () => void;
  /** Enter in a field, or a submit button among the actions. */
  readonly onSubmit?: () => void;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** A modal, open for as long as it is rendered. Focus starts on the element marked `data-autofocus`. */
export function Dialog({ title, wide, onClose, onSubmit, actions, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();

  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    const first = element?.querySelector<HTMLElement>("[data-autofocus]");
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => element?.close();
  }, []);

  return (
    <dialog
      ref={dialog}
      aria-labelledby={heading}
      className={`mx-auto mt-[6dvh] w-[calc(100%-1.5rem)] overflow-hidden rounded-xl border border-edge bg-page text-ink raised backdrop:bg-[#0f111573] ${wide ? "max-w-3xl" : "max-w-md"}`}
      onClose={(event) => !event.currentTarget.open && onClose()}
    >
      <form
        className="flex max-h-[86dvh] flex-col"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <div className="flex items-center border-b py-2 pr-2 pl-4">
          <Heading id={heading} className="grow text-base wrap-anywhere">
            {title}
          </Heading>
          <Button look="quiet" icon={X} aria-label="Close" onClick={onClose} />
        </div>
        <Stack className="auto-rows-max overflow-y-auto p-4">
          <ErrorBoundary what="This dialog">{children}</ErrorBoundary>
        </Stack>
        {actions && <Bar className="justify-end border-t px-4 py-3">{actions}</Bar>}
      </form>
      <Toasts inDialog />
    </dialog>
  );
}
