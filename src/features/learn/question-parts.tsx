import type { ComponentProps, ReactNode } from "react";
import type { AnswerKind, Question } from "../../core/exercises/question.ts";
import { breakable } from "../../ui/values.tsx";
import { Table } from "./parts.tsx";

export const LEVELS = [
  ["1", "Easy"],
  ["2", "Medium"],
  ["3", "Hard"],
] as const;

export const PLACEHOLDERS: Readonly<Partial<Record<AnswerKind, string>>> = {
  number: "A number",
  octet: "1 to 4",
  binary: "Eight bits",
  address: "An address",
  mask: "Four octets",
  wildcard: "Four octets",
  length: "A length, such as /8",
  "mask-or-length": "A mask, or a length: /8",
  block: "One block",
  blocks: "The blocks",
  range: "First - last",
  compressed: "The address",
  expanded: "The address",
};

/** Addresses, lengths and bits stand out from the words. */
export function withValues(text: string): ReactNode {
  return text
    .split(/([\da-f]*[.:][\da-f.:]*[\da-f:](?:\/\d+)?(?<=\d.*)(?<=[.:].*[.:].*)|\/\d+|[01]{8})/)
    .map((part, index) =>
      index % 2 === 1 ? (
        <span key={index} className="font-mono wrap-break-word">
          {breakable(part)}
        </span>
      ) : part === " " ? (
        <span key={index} className="font-mono">
          {" "}
        </span>
      ) : (
        part
      ),
    );
}

/** A question's words, and the routing table that they refer to, if any. */
export function Prompt({
  question,
  ...rest
}: { readonly question: Question } & ComponentProps<"p">): ReactNode {
  const { table, prompt } = question;
  return (
    <>
      <p {...rest}>{withValues(table?.prompt ?? prompt)}</p>
      {table && (
        <div className="max-w-md print:[&_table]:text-xs">
          <Table
            isSnug
            label="Routing table"
            titles={["Destination", "Next hop", "Interface"]}
            mono={[0, 1, 2]}
            rows={table.routes.map(({ destination, nextHop, port }) => [destination, nextHop, port])}
          />
        </div>
      )}
    </>
  );
}

export function SolutionSteps({ steps }: { readonly steps: readonly string[] }): ReactNode {
  return (
    <ol aria-label="Solution steps" aria-live="polite" className="grid list-decimal gap-1 pl-6 empty:hidden">
      {steps.map((step) => (
        <li key={step}>{withValues(step)}</li>
      ))}
    </ol>
  );
}
