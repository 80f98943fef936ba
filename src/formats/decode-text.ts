import { LIMITS } from "../core/limits.ts";
import { fail, ok, type Failure, type Result } from "../core/result.ts";

export const FILE_TOO_LARGE: Failure = fail(
  "file-too-large",
  `This is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`,
);

/** UTF-16 shows itself by its byte-order mark, or by the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

export interface DecodedText {
  readonly text: string;
  /** Set when the encoding had to be guessed. */
  readonly note?: string;
}

function decode(bytes: Uint8Array): DecodedText {
  const utf16 = utf16Order(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes) };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    // Streaming avoids a shortcut in Node 20 that decodes this code page as Latin-1, losing € and curly quotes.
    const text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
    return {
      text,
      note: "The text is not UTF-8, so it was read as Windows-1252. If letters look wrong, save it as UTF-8.",
    };
  }
}

/** The one place where a file's bytes become text: UTF-8, UTF-16 or Windows-1252, with LF line ends. */
export function decodeText(content: Uint8Array | string): Result<DecodedText> {
  if (content.length > LIMITS.fileBytes) return FILE_TOO_LARGE;
  const { text, note } = typeof content === "string" ? { text: content, note: undefined } : decode(content);
  // Text has no zero byte, and other files have one early on.
  if (text.slice(0, 1 << 16).includes("\0")) return fail("not-text", "This is not a text file.");
  const unmarked = text.startsWith("\ufeff") ? text.slice(1) : text;
  return ok({ text: unmarked.includes("\r") ? unmarked.replace(/\r*\n|\r+/g, "\n") : unmarked, note });
}

/** An XLSX workbook is a zip file. */
export function isZip(content: Uint8Array | string): content is Uint8Array<ArrayBuffer> {
  return typeof content !== "string" && [0x50, 0x4b, 3, 4].every((byte, index) => content[index] === byte);
}

/** A dropped file's bytes, refused unread if it is over the limit. Text passes through. */
export async function bytesOf(content: string | Blob): Promise<Result<string | Uint8Array>> {
  if (typeof content === "string") return ok(content);
  return content.size > LIMITS.fileBytes ? FILE_TOO_LARGE : ok(new Uint8Array(await content.arrayBuffer()));
}

export const CHUNK_BYTES = 1 << 20;

export async function* chunksOf(blob: Blob): AsyncIterable<Uint8Array> {
  for (let at = 0; at < blob.size; at += CHUNK_BYTES)
    yield new Uint8Array(await blob.slice(at, at + CHUNK_BYTES).arrayBuffer());
}

/** Blanks a Markdown code fence around the text, and comment lines above JSON, keeping the line numbers. */
export function withoutWrapping(text: string): string {
  const inner = /^\s*```/.test(text) ? text.replace(/^ *```.*$/gm, "") : text;
  const comments = /^(?:[ \t]*(?:(?:\/\/|#).*)?\n){1,20}(?=\s*[[{]\s*["{#/])/.exec(inner.slice(0, 4000))?.[0];
  return comments ? comments.replace(/.+/g, "") + inner.slice(comments.length) : inner;
}

/** A command's output may be saved with its colours. A code in the middle of a label is the label's own text. */
export function withoutColors(text: string): string {
  const code = "\\x1b\\[[\\d;]*[mK]";
  return text.includes("\x1b") && new RegExp(`^${code}|${code}[\\da-f]*[.:]`, "m").test(text)
    ? text.replace(new RegExp(code, "g"), "")
    : text;
}

/** Files that may well hold addresses, but would be misread as text. */
export const MARKUP = /^\s*(<[!?]|<(html|svg|table|configuration)|%PDF)/i;
