import { useId, type ComponentProps, type ReactNode } from "react";

const BOX =
  "min-w-0 rounded-md border border-edge bg-surface px-2 text-ink aria-invalid:border-reserved pointer-coarse:text-[16px]";

/** Addresses and names must arrive as typed. */
export const VERBATIM = {
  autoComplete: "off",
  autoCapitalize: "off",
  autoCorrect: "off",
  spellCheck: false,
} as const;

interface TextProps {
  readonly value: string;
  readonly onValue: (value: string) => void;
  readonly mono?: boolean;
}

/** A one-line field drops line breaks, so it shows each as ⏎ and gives it back. */
export function onOneLine(value: string, onValue: (value: string) => void): ComponentProps<"input"> {
  const shown = value.replace(/\r\n?|\n/g, "⏎");
  return {
    value: shown,
    onChange: ({ target }) => onValue(shown === value ? target.value : target.value.replaceAll("⏎", "\n")),
  };
}

export function TextField({
  value,
  onValue,
  mono = true,
  className = "",
  ...rest
}: TextProps & ComponentProps<"input">): ReactNode {
  return (
    <input
      {...VERBATIM}
      className={`h-8 ${BOX} ${mono ? "font-mono" : ""} ${className}`}
      {...onOneLine(value, onValue)}
      {...rest}
    />
  );
}

export function TextArea({
  onValue,
  mono = true,
  className = "",
  ...rest
}: TextProps & ComponentProps<"textarea">): ReactNode {
  return (
    <textarea
      {...VERBATIM}
      className={`block w-full py-1.5 ${BOX} ${mono ? "font-mono" : ""} ${className}`}
      onChange={(event) => onValue(event.target.value)}
      {...rest}
    />
  );
}

export type Choices<T extends string> = readonly (readonly [value: T, label: string])[];

interface ChoiceProps<T extends string> {
  readonly value: T;
  readonly choices: Choices<T>;
  readonly onValue: (value: T) => void;
}

export function Select<T extends string>({
  choices,
  onValue,
  className = "",
  children,
  ...rest
}: ChoiceProps<T> & ComponentProps<"select">): ReactNode {
  return (
    <select
      className={`h-8 max-w-full ${BOX} ${className}`}
      onChange={(event) => onValue(event.target.value as T)}
      {...rest}
    >
      {choices.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
      {children}
    </select>
  );
}

/** A few choices side by side. They are radio buttons, so arrow keys move between them. */
export function Segmented<T extends string>({
  label,
  value,
  choices,
  onValue,
}: ChoiceProps<T> & { readonly label: string }): ReactNode {
  const name = useId();
  return (
    <div
      role="radiogroup"
      aria-label={label}
      className="inline-flex w-fit max-w-full flex-wrap rounded-md bg-wash p-0.5"
    >
      {choices.map(([choice, text]) => (
        <label
          key={choice}
          className="relative flex h-7 items-center rounded px-2.5 font-medium text-muted outline-network has-checked:bg-surface has-checked:text-ink has-checked:rim-edge has-focus-visible:outline-2"
        >
          <input
            type="radio"
            name={name}
            className="absolute inset-0 size-full cursor-pointer opacity-0"
            checked={choice === value}
            onChange={() => onValue(choice)}
          />
          {text}
        </label>
      ))}
    </div>
  );
}

interface CheckboxProps {
  readonly checked: boolean;
  readonly onValue: (checked: boolean) => void;
  readonly children: ReactNode;
}

export function Checkbox({ checked, onValue, children }: CheckboxProps): ReactNode {
  return (
    <label className="inline-flex min-h-8 items-center gap-2">
      <input
        type="checkbox"
        className="size-4 shrink-0"
        checked={checked}
        onChange={(event) => onValue(event.target.checked)}
      />
      {children}
    </label>
  );
}

/** A control under its label. */
export function Labelled({
  label,
  className = "",
  children,
}: { readonly label: string } & ComponentProps<"label">): ReactNode {
  return (
    <label className={`grid min-w-0 content-start gap-1 ${className}`}>
      <span className="text-xs text-muted">{label}</span>
      {children}
    </label>
  );
}
