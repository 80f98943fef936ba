import { excerpt } from "../core/wording.ts";
import { showToast } from "./toasts.tsx";

/** The way to copy where the clipboard API is missing, as on a plain HTTP host. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return copied;
}

/** Copies and says so. Resolves to whether the browser allowed it. */
export async function copyText(text: string, message = `Copied ${excerpt(text)}`): Promise<boolean> {
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copied = copyByCommand(text);
  }
  showToast(
    copied
      ? { message }
      : {
          message: "The browser blocked clipboard access. Select the text and copy it manually.",
          isError: true,
        },
  );
  return copied;
}

export function download(name: string, content: BlobPart | BlobPart[], type = "text/plain"): void {
  const href = URL.createObjectURL(new Blob(Array.isArray(content) ? content : [content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
