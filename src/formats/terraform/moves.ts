import type { Instance, ModuleInstance } from "./modules.ts";

/** What `address` was before one move, if the move is of it or of a module or a resource that holds it. */
function beforeMove(address: string, from: string, to: string): string | undefined {
  const rest = address.slice(to.length);
  return address.startsWith(to) && /^($|[.[])/.test(rest) ? from + rest : undefined;
}

/** Follows the `moved` blocks of its own module, and of each that calls it, backwards. */
export function formerAddressesOf(instance: Instance, address: string): string[] | undefined {
  const moves: (readonly [string, string])[] = [];
  for (let module: ModuleInstance | undefined = instance.module; module; module = module.call?.module)
    for (const [from, to] of module.source.moves) moves.push([module.prefix + from, module.prefix + to]);
  const addresses = new Set([address]);
  for (const known of addresses)
    for (const [from, to] of addresses.size <= moves.length ? moves : [])
      addresses.add(beforeMove(known, from, to) ?? known);
  return addresses.size > 1 ? [...addresses].slice(1) : undefined;
}
