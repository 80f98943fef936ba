import type { ReactNode } from "react";
import type { Problem } from "../core/result.ts";
import { Message } from "./message.tsx";

/** Text that is only unfinished gets a note, not an error. */
export function ProblemMessage({ problem }: { readonly problem: Problem }): ReactNode {
  return <Message kind={problem.incomplete ? "note" : "error"}>{problem.message}</Message>;
}
