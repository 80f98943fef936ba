import { base64urlnopad } from "@scure/base";
import crc32 from "crc-32";
import { deflateSync, Inflate } from "fflate";
import { LIMITS } from "../../core/limits.ts";
import { fail, ok, type Failure, type Result } from "../../core/result.ts";

const VERSION = "1";
const CHECKSUM_BYTES = 4;
/** Deflate expands at most about a thousandfold, so a chunk this size cannot overshoot the limit by much. */
const CHUNK_BYTES = 2048;

export const DAMAGED_LINK: Failure = fail(
  "damaged-link",
  "This link is damaged: it was cut short or altered. Ask for it again, or for the file.",
);

export interface Packed {
  /** The format version, then base64url of raw deflate followed by its CRC-32. */
  readonly payload: string;
  /** It inflates to no more than a link may. */
  readonly fitsLink: boolean;
}

export function pack(text: string): Packed {
  const plain = new TextEncoder().encode(text);
  const deflated = deflateSync(plain, { level: plain.length < 100_000 ? 9 : 4 });
  const bytes = new Uint8Array(deflated.length + CHECKSUM_BYTES);
  bytes.set(deflated);
  new DataView(bytes.buffer).setInt32(deflated.length, crc32.buf(deflated));
  return { payload: VERSION + base64urlnopad.encode(bytes), fitsLink: plain.length <= LIMITS.linkBytes };
}

function inflate(deflated: Uint8Array, mostBytes: number): Result<string> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let [text, size] = ["", 0];
  const stream = new Inflate((chunk) => {
    size += chunk.length;
    text += decoder.decode(chunk, { stream: true });
  });
  for (let start = 0; start < deflated.length && size <= mostBytes; start += CHUNK_BYTES) {
    stream.push(deflated.subarray(start, start + CHUNK_BYTES));
  }
  return size > mostBytes
    ? fail("link-too-large", `This link unpacks to more than the limit of ${mostBytes / 2 ** 20} MB.`)
    : ok(text);
}

export function unpack(payload: string, mostBytes: number = LIMITS.linkBytes): Result<string> {
  if (/^[2-9]/.test(payload)) {
    return fail(
      "newer-version",
      `This link has format version ${payload[0]}, from a newer Subnetry. Update to open it.`,
    );
  }
  if (!payload.startsWith(VERSION)) return DAMAGED_LINK;
  try {
    const bytes = base64urlnopad.decode(payload.slice(VERSION.length));
    const deflated = bytes.subarray(0, -CHECKSUM_BYTES);
    const text = inflate(deflated, mostBytes);
    if (!text.ok) return text;
    if (new DataView(bytes.buffer, bytes.byteOffset).getInt32(deflated.length) !== crc32.buf(deflated))
      return DAMAGED_LINK;
    return text;
  } catch {
    return DAMAGED_LINK;
  }
}
