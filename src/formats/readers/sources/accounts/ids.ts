// What a provider's ids and regions say in anyone's table.

export const isAwsSubnetId = (text: string): boolean => /^subnet-(?:[\da-f]{17}|[\da-f]{8})$/.test(text);

/** AWS's console writes a VPC's name after its id. */
export function vpcIdIn(text: string): { id: string; name?: string } | undefined {
  const [, id, name] = /^(vpc-(?:[\da-f]{17}|[\da-f]{8}))(?: \| (.*))?$/.exec(text) ?? [];
  return id ? { id, name } : undefined;
}

/** On Google Cloud a network spans regions, so that a subnet's region is its zone. */
export const isZoneToo = (region: string): boolean =>
  /^[a-z]+-(north|south|east|west|central)[a-z]*\d+$/.test(region);
