// `npm run bench` runs every part; `npm run bench -- lists` runs one.
import { cpus } from "node:os";
import { hasData } from "../test/support/data.ts";
import { benchAwkwardFiles } from "./awkward-files.ts";
import { benchLists } from "./lists.ts";
import { benchLookup } from "./lookup.ts";
import { benchPage } from "./page.ts";
import { benchPlans } from "./plans.ts";
import { benchTerraform } from "./terraform.ts";

const PARTS = {
  lists: benchLists,
  lookup: benchLookup,
  plans: benchPlans,
  terraform: benchTerraform,
  files: benchAwkwardFiles,
  page: benchPage,
};
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in PARTS));
if (unknown)
  throw new Error(`There is no part called ${unknown}: choose from ${Object.keys(PARTS).join(", ")}.`);

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${hasData ? "public" : "seeded"} lists`,
);
for (const [name, run] of Object.entries(PARTS))
  if (wanted.length === 0 || wanted.includes(name)) await run();
