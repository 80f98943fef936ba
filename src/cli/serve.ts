import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { reasonOf } from "./files.ts";
import { write } from "./output.ts";

const HOST = "127.0.0.1";
/** Saved plans belong to an origin, so the port stays the same from run to run whenever it can. */
const USUAL_PORT = 4632;

async function listen(server: Server, port: number): Promise<void> {
  await once(server.listen(port, HOST), "listening");
}

export async function serve(port: string | undefined): Promise<void> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new Error(`--port takes a number from 0 to 65535, not “${port}”.`);
  }
  const files = sirv(fileURLToPath(new URL("../../app", import.meta.url)), {
    etag: true,
    setHeaders: (response) => {
      response.setHeader("Cache-Control", "no-cache");
      response.setHeader("X-Content-Type-Options", "nosniff");
    },
  });
  const server = createServer(files);
  try {
    await listen(server, Number(port ?? USUAL_PORT));
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    if (!taken || port !== undefined) {
      throw new Error(
        `cannot listen on port ${port ?? USUAL_PORT}: ${taken ? "it is in use" : reasonOf(error)}.`,
        { cause: error },
      );
    }
    await listen(server, 0);
  }
  await write(`Subnetry is at http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
}
