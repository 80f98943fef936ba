import type { ReactNode } from "react";
import { formatPrefix } from "../core/ip/format-address.ts";
import type { Prefix } from "../core/ip/prefix.ts";
import type { Provider } from "../core/providers/ids.ts";
import { copyText } from "./transfer.ts";
import { breakable, calculatorHref, COPY_ICON } from "./values.tsx";

/** A block that opens in the calculator, beside a button that copies it. It is never cut: two lines of it fit a row. */
export function CidrLink({
  prefix,
  provider,
}: {
  readonly prefix: Prefix;
  readonly provider?: Provider;
}): ReactNode {
  const text = formatPrefix(prefix);
  return (
    <span className="inline-flex max-w-full min-w-0 items-center font-mono">
      <a
        href={calculatorHref(prefix, provider)}
        title={`Open ${text} in the calculator`}
        className="flex min-h-6 items-center leading-3.5 whitespace-normal underline-offset-2 hover:text-network hover:underline"
      >
        <span>{breakable(text)}</span>
      </a>
      <button
        type="button"
        aria-label={`Copy ${text}`}
        title="Copy"
        className="group/copy grid size-6 shrink-0 place-items-center rounded hover:bg-wash"
        onClick={() => void copyText(text)}
      >
        {COPY_ICON}
      </button>
    </span>
  );
}
