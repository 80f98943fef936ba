import type { ComponentProps, ReactNode } from "react";

/** Controls side by side, wrapping on a narrow screen. */
export function Bar({ className = "", ...rest }: ComponentProps<"div">): ReactNode {
  return <div className={`flex flex-wrap items-center gap-2 ${className}`} {...rest} />;
}

export function Stack({ className = "", ...rest }: ComponentProps<"div">): ReactNode {
  return <div className={`grid min-w-0 grid-cols-1 content-start gap-3 ${className}`} {...rest} />;
}

export function Heading({ className = "", ...rest }: ComponentProps<"h2">): ReactNode {
  return <h2 className={`font-semibold ${className}`} {...rest} />;
}

export function Hint({ className = "", ...rest }: ComponentProps<"p">): ReactNode {
  return <p className={`wrap-anywhere text-muted ${className}`} {...rest} />;
}

/** A result that no longer matches its input: still visible, but dimmed and out of reach. */
export function Stale({
  when,
  className = "",
  ...rest
}: { readonly when: boolean } & ComponentProps<"div">): ReactNode {
  return (
    <div
      inert={when}
      className={`transition-opacity ${when ? "opacity-40 select-none" : ""} ${className}`}
      {...rest}
    />
  );
}
