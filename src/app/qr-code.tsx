import { toSvgPath } from "lean-qr/extras/svg";
import { generate } from "lean-qr/nano";
import { useMemo, type ReactNode } from "react";
import { Hint } from "../ui/layout.tsx";

/** The blank border that a scanner needs, in modules. */
const QUIET_ZONE = 4;
/** The most bytes that the largest QR code holds. */
const CAPACITY = 2953;

/** Black on white in both themes, since some scanners read nothing else. */
export function QrCode({ text }: { readonly text: string }): ReactNode {
  const code = useMemo(
    () => (new TextEncoder().encode(text).length > CAPACITY - 3 ? undefined : generate(text)),
    [text],
  );
  if (!code) return <Hint>This link is too long for a QR code.</Hint>;
  const side = code.size + 2 * QUIET_ZONE;
  return (
    <svg
      role="img"
      aria-label="QR code of the link"
      viewBox={`${-QUIET_ZONE} ${-QUIET_ZONE} ${side} ${side}`}
      shapeRendering="crispEdges"
      className={`mx-auto aspect-square w-full rounded-lg border ${code.size > 70 ? "max-w-sm" : "max-w-56"}`}
      style={{ background: "#fff" }}
    >
      <path d={toSvgPath(code)} fill="#000" />
    </svg>
  );
}
