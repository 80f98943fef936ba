import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { formatPrefix } from "../core/ip/format-address.ts";
import type { Prefix } from "../core/ip/prefix.ts";
import { sizeOf, type AddressRange } from "../core/ip/range.ts";
import type { Provider } from "../core/providers/ids.ts";
import { formatCount } from "../core/wording.ts";
import { copyText } from "./transfer.ts";

export const COPY_ICON = (
  <Copy size={12} className="inline-block shrink-0 text-muted opacity-50 group-hover/copy:opacity-100" />
);

/** Lets a long value wrap between its groups instead of inside one. */
export function breakable(text: string): ReactNode {
  return text.length < 20
    ? text
    : text.split(/(?<=[:,.])(?=\w)/).flatMap((part, index) => [part, <wbr key={index} />]);
}

/** A value that copies itself on a click. */
export function CopyValue({
  text,
  children = text,
  inSentence,
  inRow,
}: {
  readonly text: string;
  /** Set close, so that two lines of it fit a row. */
  readonly inRow?: boolean;
  /** Without its icon. */
  readonly inSentence?: boolean;
  readonly children?: ReactNode;
}): ReactNode {
  return (
    <button
      type="button"
      title="Copy"
      className="group/copy -mx-1 inline-flex min-h-6 min-w-0 items-baseline gap-1.5 rounded px-1 text-left font-mono wrap-break-word select-text hover:bg-wash"
      onClick={() => void copyText(text)}
    >
      <span className={`min-w-0 ${inRow ? "self-center leading-3.5 whitespace-normal" : "leading-6"}`}>
        {typeof children === "string" ? breakable(children) : children}
      </span>
      {!inSentence && <span className={inRow ? "flex self-center" : "contents"}>{COPY_ICON}</span>}
    </button>
  );
}

export function CopyCount({ count }: { readonly count: bigint }): ReactNode {
  return <CopyValue text={String(count)}>{formatCount(count)}</CopyValue>;
}

export function calculatorHref(prefix: Prefix, provider: Provider = "none"): string {
  return `#${formatPrefix(prefix)}${provider === "none" ? "" : `?provider=${provider}`}`;
}

/** A count short enough for a list row: powers of two past a trillion are written as such. */
export function shortCount(count: bigint): string {
  if (count < 10n ** 12n) return formatCount(count);
  const exponent = Math.round(Math.log2(Number(count)));
  const power = 1n << BigInt(exponent);
  if (count > power || power - count > power >> 20n)
    return `≈ ${Number(count).toExponential(2).replace("e+", " × 10^")}`;
  return `${count === power ? "" : "≈ "}2^${exponent}`;
}

export function countOf(count: bigint, one: string, many = `${one}s`): string {
  return `${shortCount(count)} ${count === 1n ? one : many}`;
}

/** The size of a range for a narrow column: addresses, or in IPv6 its /64s. */
export function shortSpace(range: AddressRange): string {
  const size = sizeOf(range);
  return range.version === 6 && size >= 1n << 64n ? `${shortCount(size >> 64n)} × /64` : shortCount(size);
}
