import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

const LOOKS = {
  plain: "border border-edge bg-surface hover:bg-wash",
  primary: "bg-ink text-page hover:opacity-85",
  quiet: "text-muted hover:bg-wash hover:text-ink",
};

interface Style {
  readonly look?: keyof typeof LOOKS;
  readonly small?: boolean;
  readonly icon?: LucideIcon;
}

function classesOf({ look = "plain", small }: Style, extra = ""): string {
  const size = small ? "h-7 gap-1 px-2 text-xs" : "h-8 gap-1.5 px-2.5";
  return `inline-flex shrink-0 items-center justify-center rounded-md font-medium whitespace-nowrap disabled:pointer-events-none disabled:opacity-40 ${size} ${LOOKS[look]} ${extra}`;
}

export function Button({
  look,
  small,
  icon: Icon,
  className,
  children,
  ...rest
}: Style & ComponentProps<"button">): ReactNode {
  return (
    <button
      type="button"
      title={children ? undefined : rest["aria-label"]}
      className={classesOf({ look, small }, className)}
      {...rest}
    >
      {Icon && <Icon size={14} className="shrink-0" />}
      {children}
    </button>
  );
}

export function LinkButton({
  look,
  small,
  icon: Icon,
  className,
  children,
  ...rest
}: Style & ComponentProps<"a">): ReactNode {
  return (
    <a className={classesOf({ look, small }, className)} {...rest}>
      {Icon && <Icon size={14} />}
      {children}
    </a>
  );
}

export function TextLink(props: ComponentProps<"a">): ReactNode {
  return <a className="text-network underline underline-offset-2" {...props} />;
}
