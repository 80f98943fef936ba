import { execSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { publint } from "publint";
import { beforeAll, expect, it } from "vitest";
import { serveBuild } from "../scripts/serve-build.ts";
import { file, folder, run } from "./support/cli.ts";

beforeAll(() => {
  // Packing runs "prepare", which would rebuild the folder that other tests are reading, so a copy is packed.
  const manifest = JSON.parse(readFileSync("package.json", "utf8")) as object;
  cpSync("dist", join(folder, "source/dist"), { recursive: true });
  file("source/package.json", JSON.stringify({ ...manifest, scripts: {} }));
  file("package.json", '{"type": "module", "private": true}');
  execSync(
    "npm pack ./source --silent && npm install --silent --prefer-offline --no-audit ./subnetry-*.tgz",
    { cwd: folder },
  );
}, 300_000);

it("installs from its tarball and serves the page", async () => {
  expect(run("npx --no-install subnetry split 10.0.0.0/8 --count 2").stdout).toBe(
    "10.0.0.0/9\n10.128.0.0/9\n",
  );
  const served = await serveBuild(join(folder, "node_modules/.bin/subnetry"));
  try {
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(served.url)).text())?.[1] ?? "missing";
    expect((await fetch(new URL(script, served.url))).headers.get("content-type")).toContain("javascript");
  } finally {
    served.stop();
  }
});

it("imports as a library, with types", () => {
  file(
    "use.ts",
    `import { parsePrefix, unwrap, usableCount } from "subnetry";
     const hosts: bigint = usableCount(unwrap(parsePrefix("10.0.0.0/24")), "aws");
     console.log(String(hosts));`,
  );
  const tsc = resolve("node_modules/.bin/tsc");
  expect(run(`"${tsc}" use.ts --strict --module nodenext --target es2022 && node use.js`).stdout).toBe(
    "251\n",
  );
});

it("is well formed as a package", async () => {
  const { messages } = await publint({
    pkgDir: join(folder, "node_modules/subnetry"),
    pack: false,
    level: "warning",
  });
  expect(messages).toEqual([]);
});
