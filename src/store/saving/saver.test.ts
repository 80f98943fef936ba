import { readFileSync } from "node:fs";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { network, planOf } from "../../../test/support/plans.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { newPlan } from "../../core/plan/plan.ts";
import { unwrap } from "../../core/result.ts";
import { packRecipe, stepOf, type Recipe } from "../../formats/links/sets-link.ts";
import { SAVED_PLANS } from "../planner/plan-format.ts";
import { SAVED_STEPS } from "../sets/recipe-format.ts";
import { createUndoable } from "../undo.ts";
import { WorkNavigation } from "./navigation.ts";
import { Saver } from "./saver.ts";
import { SafeStorage, type KeyValues } from "./safe-storage.ts";
import type { Save, WorkFormat } from "./work-format.ts";

/** Storage that holds a number of characters, as a browser's does. */
class MemoryStorage implements KeyValues {
  readonly items = new Map<string, string>();
  room = Infinity;
  get length() {
    return this.items.size;
  }
  key = (index: number) => [...this.items.keys()][index] ?? null;
  getItem = (key: string) => this.items.get(key) ?? null;
  removeItem = (key: string) => void this.items.delete(key);
  setItem(key: string, text: string) {
    if ([...new Map(this.items).set(key, text).values()].join("").length > this.room)
      throw new DOMException("Full", "QuotaExceededError");
    this.items.set(key, text);
  }
  fill() {
    this.room = [...this.items.values()].join("").length;
  }
}

function tabOf<T, S extends Save>(
  format: WorkFormat<T, S>,
  blank: T,
  storage: () => KeyValues,
  fragment = format.route,
  id?: string,
) {
  const work = createUndoable(blank);
  const address = { fragment, id };
  const saver = new Saver(work, format, new SafeStorage(storage));
  const navigation = new WorkNavigation(saver, format, (next = address.fragment, named) =>
    Object.assign(address, { fragment: next, id: named }),
  );
  navigation.visit(fragment, id);
  function edit(value: T) {
    work.change(value);
    vi.runAllTimers();
  }
  return { work, saver, navigation, address, edit };
}

let storage = new MemoryStorage();
beforeEach(() => {
  storage = new MemoryStorage();
  vi.useFakeTimers();
});
afterEach(() => vi.useRealTimers());

describe("plans", () => {
  const named = (name: string) => newPlan({ name });
  const tab = (fragment?: string, id?: string) => tabOf(SAVED_PLANS, named(""), () => storage, fragment, id);
  const savedNames = () =>
    tab()
      .saver.saves.list()
      .map(({ save }) => unwrap(save).name)
      .sort();

  it("are saved after a pause, once, and open again at the bare route", () => {
    const { work } = tab();
    work.change(named("a"));
    work.change(named("ab"));
    expect(storage.length).toBe(0);
    vi.runAllTimers();
    expect(savedNames()).toEqual(["ab"]);
    expect(tab().work.get().name).toBe("ab");
  });

  it("from a link are saved beside their original, and a reload makes no copy", () => {
    const first = tab();
    first.edit(named("mine"));
    const second = tab(first.address.fragment);
    second.edit(named("theirs"));
    tab(second.address.fragment, second.address.id).edit(named("theirs again"));
    expect(savedNames()).toEqual(["mine", "theirs again"]);
  });

  it("follow a later edit from another tab, and keep a rival one as a copy", () => {
    const first = tab();
    first.edit(named("one"));
    const second = tab();
    second.edit(named("two"));
    first.saver.onStorageChange(null);
    expect(first.work.get().name).toBe("two");
    first.edit(named("three"));
    second.edit(named("four"));
    expect(savedNames()).toEqual(["four (copy)", "three"]);
  });

  const withSubnets = (...blocks: string[]) => planOf(network("10.0.0.0/16", blocks));
  const subnetsIn = ({ work }: ReturnType<typeof tab>) =>
    work
      .get()
      .networks.flatMap(({ parts }) => parts.map(({ prefix, name }) => `${formatPrefix(prefix)} ${name}`));

  it("keep their undo history, where a run of another tab's edits is one step", () => {
    const first = tab();
    first.edit(named("one"));
    const second = tab();
    for (const name of ["t", "tw", "two"]) {
      second.edit(named(name));
      first.saver.onStorageChange(null);
    }
    const names = [1, 2].map(() => (first.work.undo(), first.work.get().name));
    expect(names).toEqual(["one", ""]);
  });

  it("wait while held, however many edits another tab makes, and then catch up", () => {
    const first = tab();
    first.edit(named("one"));
    const second = tab();
    first.saver.hold(true);
    for (let count = 1; count <= 120; count++) {
      second.edit(named(`edit ${count}`));
      first.saver.onStorageChange(null);
    }
    expect(first.work.get().name).toBe("one");
    first.saver.hold(false);
    expect([first.work.get().name, savedNames()]).toEqual(["edit 120", ["edit 120"]]);
  });

  it("combine two tabs' edits of different things", () => {
    const first = tab();
    first.edit(withSubnets("10.0.0.0/24 a", "10.0.1.0/24 b", "10.0.2.0/24 c"));
    const second = tab();
    first.edit(withSubnets("10.0.0.0/24 web", "10.0.1.0/24 b", "10.0.9.0/24 new"));
    second.edit(withSubnets("10.0.0.0/24 a", "10.0.1.0/24 db", "10.0.2.0/24 c", "10.0.5.0/24 other"));
    first.saver.onStorageChange(null);
    const both = ["10.0.0.0/24 web", "10.0.1.0/24 db", "10.0.5.0/24 other", "10.0.9.0/24 new"];
    expect([subnetsIn(first), subnetsIn(second), savedNames().length]).toEqual([both, both, 1]);
  });

  it.each([
    ["name one subnet", ["10.0.0.0/24 web"], ["10.0.0.0/24 db"]],
    ["delete and rename one subnet", [], ["10.0.0.0/24 db"]],
    ["add subnets that overlap", ["10.0.0.0/24 a", "10.0.4.0/22 x"], ["10.0.0.0/24 a", "10.0.5.0/24 y"]],
  ])("are both kept when two tabs %s", (_, theirs, mine) => {
    const first = tab();
    first.edit(withSubnets("10.0.0.0/24 a"));
    const second = tab();
    first.edit(withSubnets(...theirs));
    second.edit(withSubnets(...mine));
    first.saver.onStorageChange(null);
    expect([subnetsIn(first), subnetsIn(second), savedNames().length]).toEqual([theirs, mine, 2]);
  });

  it.each([true, false])(
    "stay one when deleted elsewhere and then edited (restored first: %s)",
    (restores) => {
      const first = tab();
      first.edit(named("one"));
      const { saver } = tab();
      const entry = saver.delete(first.saver.id ?? "");
      first.saver.onStorageChange(null);
      if (restores && entry)
        saver.saves.deleted.restore(entry, () => saver.saves.restore(saver.saves.asStored(entry)));
      first.saver.onStorageChange(null);
      expect(first.saver.use.getState().isDeleted).toBe(!restores);
      first.edit(named("two"));
      expect([savedNames(), saver.saves.deleted.list()]).toEqual([["two"], []]);
    },
  );

  const deletedNames = ({ saver } = tab()) => saver.saves.deleted.list().map(({ label }) => label);
  function createAndDelete(...names: string[]) {
    const own = tab();
    for (const name of names) {
      own.saver.openNew(named(name));
      own.saver.delete(own.saver.id ?? "");
    }
    return own;
  }

  it("can be restored while among the last 20 deleted, for 30 days", () => {
    const names = Array.from({ length: 22 }, (_, index) => `plan ${index}`);
    createAndDelete(...names);
    vi.advanceTimersByTime(29 * 86_400_000);
    expect(deletedNames()).toEqual(names.slice(2).reverse());
    vi.advanceTimersByTime(2 * 86_400_000);
    expect(deletedNames()).toEqual([]);
  });

  it("take the room of the oldest deleted one when storage is full", () => {
    const own = createAndDelete("older", "newer");
    storage.fill();
    own.saver.openNew(named("live"));
    expect([savedNames(), deletedNames(), deletedNames(own)]).toEqual([
      ["live"],
      ["newer"],
      ["newer", "older"],
    ]);
  });

  it("never give up their room to a deleted one, which is held instead", () => {
    const { saver } = tab();
    for (const name of ["stays", "goes"]) saver.openNew(named(name));
    storage.fill();
    expect(saver.delete(saver.id ?? "")).toMatchObject({ label: "goes", isOnlyHeld: true });
    expect(savedNames()).toEqual(["stays"]);
  });

  it("leave the deleted ones alone when even their room would not be enough", () => {
    const own = createAndDelete("older", "newer");
    storage.fill();
    own.saver.openNew(named("long ".repeat(1000)));
    expect([savedNames(), deletedNames()]).toEqual([[], ["newer", "older"]]);
  });

  it("deleted in version 1 of Recently deleted open", () => {
    const items = JSON.parse(readFileSync("test/frozen/recently-deleted-v1.json", "utf8")) as Record<
      string,
      string
    >;
    for (const [key, text] of Object.entries(items)) storage.setItem(key, text);
    vi.setSystemTime(Number(Object.keys(items)[0]?.split(":")[2]));
    const { saves } = tab().saver;
    const plans = saves.deleted.list().map((entry) => unwrap(saves.valueOf(saves.asStored(entry))));
    expect(plans.map(({ name, networks }) => [name, networks[0]?.parts.length])).toEqual([["Office", 2]]);
  });

  it("that storage has no room for outlast a new plan, and are saved once there is room", () => {
    const { saver, navigation, work, edit } = tab();
    edit(named("an old plan that takes up a good deal of room"));
    const old = saver.lastingId ?? "";
    storage.fill();
    saver.openNew(named("unsaved"));
    expect([saver.lastingId, navigation.wouldLoseWork()]).toEqual([undefined, false]);
    saver.openNew(named(""), true);
    expect(navigation.wouldLoseWork()).toBe(true);
    saver.open(saver.saves.list().find(({ isOnlyHeld }) => isOnlyHeld)?.id ?? "");
    expect(work.get().name).toBe("unsaved");
    saver.delete(old);
    expect([savedNames(), saver.use.getState().storageProblem]).toEqual([["unsaved"], undefined]);
  });

  it("go into the address bar when storage is blocked", () => {
    const { saver, address, edit } = tabOf(SAVED_PLANS, named(""), () => {
      throw new DOMException("Denied", "SecurityError");
    });
    edit(named("kept"));
    expect(saver.use.getState().storageProblem).toContain("blocks storage");
    expect(tab(address.fragment, address.id).work.get().name).toBe("kept");
  });

  it("are never written over when damaged, nor when restored into a place that is taken", () => {
    storage.setItem("subnetry:plan:old", "{");
    const { saver, edit } = tab();
    expect(saver.use.getState().notice).toMatchObject({ damaged: "{" });
    edit(named("new"));
    saver.saves.restore({ id: "old", text: "[" });
    expect([storage.getItem("subnetry:plan:old"), saver.saves.list().length]).toEqual(["{", 3]);
  });

  it("saved by the first release open, and stay in version 1 when edited", () => {
    storage.setItem("subnetry:plan:x", readFileSync("test/frozen/saved-plan-v1.json", "utf8"));
    const { work, edit } = tab();
    expect(work.get().networks.map(({ parts }) => parts.length)).toEqual([5, 1]);
    edit({ ...work.get(), name: "renamed" });
    expect(JSON.parse(storage.getItem("subnetry:plan:x") ?? "")).toMatchObject({
      version: 1,
      name: "renamed",
      blocks: 8,
    });
  });
});

describe("steps", () => {
  const listing = (text: string): Recipe => ({ max: "", steps: [stepOf("add", text)] });
  const tab = (fragment?: string, id?: string) =>
    tabOf(SAVED_STEPS, listing("example"), () => storage, fragment, id);
  const shown = ({ work }: ReturnType<typeof tab>) => work.get().steps[0]?.text;
  const theirLink = `sets/${packRecipe(listing("theirs")).payload}`;

  it("are saved where and as the first release saved them", () => {
    tab().edit(listing("mine"));
    expect([...storage.items]).toEqual([["subnetry:sets", packRecipe(listing("mine")).payload]]);
  });

  it("from someone's link never replace my own, though their edits outlast a reload", () => {
    tab().edit(listing("mine"));
    const visiting = tab(theirLink);
    visiting.edit(listing("theirs, edited"));
    expect(shown(tab())).toBe("mine");
    expect(shown(tab("sets", visiting.address.id))).toBe("theirs, edited");
    visiting.navigation.visit("sets", undefined);
    expect(shown(visiting)).toBe("mine");
  });

  const MINE = "192.0.2.0/24\n198.51.100.0/24\n203.0.113.0/24";
  it.each([
    ["cleared", "", true],
    ["pasted over", "172.16.0.0/12", true],
    ["mostly the same as the one pasted over it", "10.0.0.0/8\n198.51.100.0/24\n203.0.113.0/24\n::/0", true],
    ["typed over", "1", true],
    ["extended", `${MINE}\n10.0.0.0/8`, false],
    ["corrected", MINE.replace("100", "7"), false],
    ["a line shorter", MINE.replace("192.0.2.0/24\n", ""), false],
  ])("go to Recently deleted or not when a list is %s", (_, text, isKept) => {
    const { edit } = tab();
    edit(listing(MINE));
    edit(listing(text));
    const { saves } = tab().saver;
    const kept = saves.deleted
      .list()
      .map((entry) => unwrap(saves.valueOf(saves.asStored(entry))).steps[0]?.text);
    expect(kept).toEqual(isKept ? [MINE] : []);
  });

  it("become my own when I ask, and my old ones are kept", () => {
    tab().edit(listing("mine"));
    const { saver, edit } = tab(theirLink);
    edit(listing("adopted"));
    saver.makeHome();
    expect(saver.saves.list().map((stored) => unwrap(saver.saves.valueOf(stored)).steps[0]?.text)).toEqual([
      "adopted",
      "mine",
    ]);
  });
});
