import { Copy, Download } from "lucide-react";
import type { ReactNode } from "react";
import type { Sequence } from "../../core/ip/sequence.ts";
import { formatCount } from "../../core/wording.ts";
import { Button } from "../../ui/button.tsx";
import { showToast } from "../../ui/toasts.tsx";
import { copyText, download } from "../../ui/transfer.ts";
import { shortCount } from "../../ui/values.tsx";

const MOST_COPIED = 65_536;
const MOST_DOWNLOADED = 1_048_576;

interface Props<T> {
  readonly items: Sequence<T>;
  /** One value, or the cells under `titles`. */
  readonly format: (item: T) => string | readonly string[];
  /** Makes it a table: copied with tabs, as a spreadsheet takes it, and downloaded as CSV. */
  readonly titles?: readonly string[];
  readonly noun: string;
}

/** Copy and Download for a list of any length. When only its start is taken, they say so. */
export function SequenceActions<T>({ items, format, titles, noun }: Props<T>): ReactNode {
  const amount = (most: number) =>
    items.count > most
      ? `the first ${formatCount(most)} of ${shortCount(items.count)} ${noun}`
      : `${noun}: ${formatCount(items.count)}`;

  function linesFrom(start: number, separator: string): string {
    let lines = titles && start === 0 ? `${titles.join(separator)}\n` : "";
    for (let index = start; index < start + MOST_COPIED; index++) {
      const item = items.at(BigInt(index));
      if (item === undefined) break;
      lines += `${[format(item)].flat().join(separator)}\n`;
    }
    return lines;
  }

  async function save(): Promise<void> {
    const parts: Blob[] = [];
    for (let start = 0; start < MOST_DOWNLOADED && start < items.count; start += MOST_COPIED) {
      parts.push(new Blob([linesFrom(start, ",")]));
      await new Promise((resolve) => setTimeout(resolve));
    }
    download(`${noun}.${titles ? "csv" : "txt"}`, parts);
    showToast({ message: `Downloaded ${amount(MOST_DOWNLOADED)}` });
  }

  return (
    <>
      <Button
        look="quiet"
        icon={Copy}
        aria-label={`Copy ${noun}`}
        onClick={() => void copyText(linesFrom(0, "\t"), `Copied ${amount(MOST_COPIED)}`)}
      >
        Copy
      </Button>
      <Button look="quiet" icon={Download} aria-label={`Download ${noun}`} onClick={() => void save()}>
        Download
      </Button>
    </>
  );
}
