import type { ReactNode } from "react";
import { Scroller } from "./scroller.tsx";

export const PREVIEW_CHARACTERS = 40_000;

interface Props {
  readonly text: string;
  readonly wrap?: boolean;
  readonly className: string;
}

/** The start of a file, as it will be written. */
export function TextPreview({ text, wrap, className }: Props): ReactNode {
  return (
    <Scroller label="Preview" className={`rounded-lg border bg-surface ${className}`}>
      <pre className={`p-3 font-mono text-xs/5 ${wrap ? "whitespace-pre-wrap" : "w-max"}`}>
        {text.slice(0, PREVIEW_CHARACTERS)}
        {text.length > PREVIEW_CHARACTERS &&
          "\n… The preview ends here. Copy or download to get the full text."}
      </pre>
    </Scroller>
  );
}
