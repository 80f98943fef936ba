import type { ReactNode } from "react";
import { Button } from "../../ui/button.tsx";
import { Bar } from "../../ui/layout.tsx";
import { showToast } from "../../ui/toasts.tsx";

/** For a plan's link pasted in the address field. */
export default function LinkOffer({ link }: { readonly link: string }): ReactNode {
  async function open(): Promise<void> {
    const opened = await (await import("../../store/planner/open-link.ts")).openLink(link);
    if (!opened.ok) showToast({ message: opened.error.message, isError: true });
  }
  return (
    <Bar role="status">
      This is a link to a subnet plan.
      <Button small look="primary" onClick={() => void open()}>
        Open the plan
      </Button>
    </Bar>
  );
}
