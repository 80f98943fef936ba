import { Copy, Download } from "lucide-react";
import type { ReactNode } from "react";
import { VERSIONS } from "../../core/ip/address.ts";
import { sizeOf } from "../../core/ip/range.ts";
import { countIn } from "../../core/sets/packed-ranges.ts";
import { formatCount, plural } from "../../core/wording.ts";
import {
  LIST_FORMATS,
  SECURITY_GROUP_RULES,
  type ListFormat,
} from "../../formats/export/lists/list-formats.ts";
import type { Summary } from "../../store/sets/evaluate-steps.ts";
import { messageOf } from "../../store/background.ts";
import { isFinal, isHeldBack, useResult } from "../../store/sets/result-state.ts";
import { ask, cancel, refresh } from "../../store/sets/result.ts";
import { Button } from "../../ui/button.tsx";
import { Select } from "../../ui/fields.tsx";
import { Bar, Heading, Stack, Stale } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { Progress } from "../../ui/progress.tsx";
import { showToast } from "../../ui/toasts.tsx";
import { copyText, download } from "../../ui/transfer.ts";
import { countOf } from "../../ui/values.tsx";
import { CidrLink } from "../../ui/cidr-link.tsx";
import { ComparisonView } from "./comparison-view.tsx";
import { chooseFormat, useDisplay } from "./display.ts";
import { FitRules } from "./fit-rules.tsx";
import { ResultView } from "./result-view.tsx";

const FORMAT_CHOICES = Object.entries(LIST_FORMATS).map(
  ([format, { label }]) => [format as ListFormat, label] as const,
);

async function withText(use: (text: string, format: ListFormat) => unknown): Promise<void> {
  const { format } = useDisplay.getState();
  if (!isFinal(useResult.getState()))
    return showToast({ message: "The result is not complete yet.", isError: true });
  await ask((api) => api.write(format)).then(
    (text) => use(text, format),
    (error: unknown) => showToast({ message: messageOf(error), isError: true }),
  );
}

export function downloadResult(): void {
  void withText((text, format) =>
    download(
      useResult.getState().summary?.comparison
        ? "differences.txt"
        : `addresses.${LIST_FORMATS[format].extension}`,
      text,
    ),
  );
}

function Counts({ summary }: { readonly summary: Summary }): ReactNode {
  return (
    <div role="status" aria-label="Counts" className="flex min-h-6 flex-wrap items-baseline gap-x-8 gap-y-1">
      {VERSIONS.filter((version) => countIn(summary.blocks, version) > 0).map((version) => (
        <p key={version} className="wrap-anywhere text-muted">
          IPv{version}{" "}
          <b className="mx-1 text-base font-semibold text-ink">
            {plural(countIn(summary.blocks, version), "block")}
          </b>{" "}
          {formatCount(summary.addresses[version])}{" "}
          {summary.addresses[version] === 1n ? "address" : "addresses"}
        </p>
      ))}
    </div>
  );
}

function Supernets({ summary: { supernets, addresses } }: { readonly summary: Summary }): ReactNode {
  return (
    <div
      role="group"
      aria-label="Covering supernet"
      className="flex flex-wrap items-center gap-x-8 text-muted empty:hidden"
    >
      {supernets.map((prefix) => {
        const extra = sizeOf(prefix) - addresses[prefix.version];
        return (
          <p key={prefix.version} className="flex flex-wrap items-center gap-x-2">
            Supernet{" "}
            <span className="text-ink">
              <CidrLink prefix={prefix} />
            </span>{" "}
            {extra === 0n ? "exact" : `adds ${countOf(extra, "address", "addresses")}`}
          </p>
        );
      })}
    </div>
  );
}

function causeOf({ steps }: Summary): string {
  if (steps.some(({ isQuestion }) => isQuestion)) return "choose how to read the list first.";
  return steps.some(({ error }) => error)
    ? "a list cannot be used. The message under it says why."
    : "part of a list cannot be read. Fix or skip the invalid lines to use this result.";
}

export function ResultPanel(): ReactNode {
  const result = useResult();
  const { summary, isBusy, progress, stopped } = result;
  const comparison = summary?.comparison;
  const chosen = useDisplay((display) => display.format);
  const format = comparison ? "cidr" : chosen;
  const isUsable = isFinal(result);
  const isOverQuota =
    format === "aws-sg" &&
    summary &&
    VERSIONS.some((version) => countIn(summary.blocks, version) > SECURITY_GROUP_RULES);
  return (
    <Stack className="gap-y-2">
      <Bar>
        <Heading>{comparison ? "Differences" : "Result"}</Heading>
        <div className="min-w-0 grow basis-0 max-sm:order-last max-sm:basis-full max-sm:empty:hidden">
          {isBusy && !result.isPausing && <Progress label="Calculating" share={progress} onCancel={cancel} />}
        </div>
        {comparison ? (
          <span className="grow sm:hidden" />
        ) : (
          <Select
            aria-label="Format"
            className="max-lg:w-0 max-lg:min-w-28 max-lg:grow"
            value={format}
            choices={FORMAT_CHOICES}
            onValue={chooseFormat}
          />
        )}
        <Button
          icon={Download}
          aria-label="Download the result"
          disabled={!isUsable}
          onClick={downloadResult}
        >
          <span className="max-sm:hidden">Download</span>
        </Button>
        <Button
          look="primary"
          icon={Copy}
          aria-label="Copy the result"
          disabled={!isUsable}
          onClick={() => void withText((text) => copyText(text))}
        >
          Copy
        </Button>
      </Bar>
      {stopped && (
        <Message
          kind="warning"
          boxed
          actions={
            <Button small onClick={() => void refresh()}>
              Run again
            </Button>
          }
        >
          {stopped} The result is out of date.
        </Message>
      )}
      {summary?.isComplete === false && !stopped && (
        <Message kind="warning" boxed>
          Incomplete: {causeOf(summary)}
        </Message>
      )}
      {isOverQuota && (
        <Message kind="warning">
          A security group allows {SECURITY_GROUP_RULES} rules per family by default. Fit the result into
          that, below.
        </Message>
      )}
      {format === "aws-sg" && (
        <Message kind="note">The rules allow TCP port 443. Change the port before you apply them.</Message>
      )}
      {format === "wireguard" && (
        <Message kind="note">
          Exclude the server's Endpoint address too. A tunnel that routes its own endpoint can lose the
          connection.
        </Message>
      )}
      <FitRules summary={isHeldBack(result) ? undefined : summary} />
      <Stale when={isHeldBack(result)} className={isBusy ? "opacity-60 delay-200" : ""}>
        {comparison && <ComparisonView comparison={comparison} />}
        {summary && !comparison && (
          <Stack className="gap-y-2">
            <Counts summary={summary} />
            <Supernets summary={summary} />
            <ResultView summary={summary} />
          </Stack>
        )}
      </Stale>
    </Stack>
  );
}
