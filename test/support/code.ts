/** Each resource of some Terraform or CloudFormation: its address, then the IPv4 blocks that it is given. Sorted. */
export function addressesInCode(code: string): string[] {
  const isTerraform = /^terraform \{/m.test(code);
  const body = isTerraform
    ? code.replace(/^#.*/gm, "")
    : code.slice(code.indexOf("\nResources:"), code.indexOf("\nOutputs:"));
  const pieces = isTerraform
    ? body.split(/^(?=\w)/m).filter((piece) => piece.startsWith("resource "))
    : body.split(/^ {2}(?=\w)/m).slice(1);
  return pieces
    .map((piece) => {
      const address = isTerraform
        ? /"(.*?)" "(.*?)"/.exec(piece)?.slice(1).join(".")
        : /^\w+/.exec(piece)?.[0];
      return [address, ...(piece.match(/\d+\.\d+\.\d+\.\d+\/\d+/g) ?? [])].join(" ");
    })
    .sort();
}
