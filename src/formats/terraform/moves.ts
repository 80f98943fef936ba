import type { Instance, ModuleInstance } from "./modules.ts";

/** A move may apply to its own result, as one out of a module does, so following them needs an end. */
const MOST_FOLLOWED = 32;

/** What `address` was before each move, in `module`, of it or of a module or a resource that holds it. */
function beforeMoves(address: string, { prefix, source }: ModuleInstance): string[] {
  const inner = address.startsWith(prefix) ? address.slice(prefix.length) : "";
  return [...inner.matchAll(/[.[]|$/g)].flatMap(({ index }) => {
    const from = source.moves.get(inner.slice(0, index));
    return from ? prefix + from + inner.slice(index) : [];
  });
}

/** Follows the `moved` blocks of its own module, and of each that calls it, backwards. */
export function formerAddressesOf(instance: Instance, address: string): string[] | undefined {
  const addresses = new Set([address]);
  for (const known of addresses) {
    if (addresses.size > MOST_FOLLOWED) break;
    for (let module: ModuleInstance | undefined = instance.module; module; module = module.call?.module)
      for (const former of beforeMoves(known, module)) if (!former.includes("][")) addresses.add(former);
  }
  return addresses.size > 1 ? [...addresses].slice(1) : undefined;
}
