import { readFileSync } from "node:fs";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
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
