import { once } from "node:events";
import { printable } from "../core/wording.ts";

const CHUNK_CHARACTERS = 1 << 16;

export function warn(message: string): void {
  process.stderr.write(`subnetry: ${printable(message)}\n`);
}

export async function write(content: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(content)) await once(process.stdout, "drain");
}

/** Prints in chunks as the reader takes them, so a list of any length needs no memory. */
export async function writeLines<T>(items: Iterable<T>, format: (item: T) => string): Promise<void> {
  let chunk = "";
  for (const item of items) {
    chunk += `${format(item)}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    await write(chunk);
    await new Promise(setImmediate);
    chunk = "";
  }
  await write(chunk);
}
