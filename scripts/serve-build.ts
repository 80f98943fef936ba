import { spawn } from "node:child_process";
import { once } from "node:events";

export interface Served {
  readonly url: string;
  stop(): void;
}

/** Runs `subnetry serve` on a free port. */
export async function serveBuild(main = "dist/node/cli/main.js"): Promise<Served> {
  const server = spawn(process.execPath, [main, "serve", "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [line] = (await once(server.stdout, "data")) as [Buffer];
  const url = /http\S+/.exec(String(line))?.[0];
  if (!url) throw new Error(`The server printed no address: ${line}`);
  return { url, stop: () => void server.kill() };
}
