import { mergeCidr } from "cidr-tools";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LOG_WRITERS, spell, WRITERS } from "../../../../test/support/list-forms.ts";
import { blocksOf, problemOf, set } from "../../../../test/support/values.ts";
import { itemAt } from "../../../core/arrays.ts";
import { unwrap } from "../../../core/result.ts";
import { listToSet } from "../../../core/sets/merge-list.ts";
import { LIST_READERS } from "./formats.ts";
import type { ListOptions } from "./list-reader.ts";
import { LIST_FORMATS, type ListFormat } from "../../export/lists/list-formats.ts";
import { examineList, readAddressList } from "./read-list.ts";
import { writeList } from "../../export/lists/write-list.ts";

const anyBlocks = fc
  .array(
    fc
      .tuple(fc.nat(2 ** 24 - 1), fc.integer({ min: 12, max: 29 }))
      .map(([offset, length]) => ({ first: 10 * 2 ** 24 + offset - (offset % 2 ** (32 - length)), length })),
    { minLength: 1, maxLength: 8 },
  )
  .map((blocks) => blocks.map(spell));

const read = async (text: string, options?: ListOptions) =>
  blocksOf(unwrap(await readAddressList(text, options)).set).join(" ");
const refusal = async (text: string, options?: ListOptions) =>
  problemOf(await readAddressList(text, options)).message;
const sorted = (cidrs: readonly string[]) => cidrs.toSorted().join(" ");

describe("a known list among decoys", () => {
  it.each([...WRITERS, ...LOG_WRITERS])("is exactly that list as %s (%#)", async (form, write) => {
    await fc.assert(
      fc.asyncProperty(anyBlocks, async (blocks) => {
        const examined = await examineList(write(blocks));
        const { entries, report } = unwrap(examined.list);
        expect([examined.form?.id, report.unreadable]).toEqual([form, []]);
        expect(sorted(blocksOf(listToSet(entries)))).toBe(
          sorted(mergeCidr(blocks.map(({ cidr, net }) => (form.endsWith("log") ? net : cidr)))),
        );
      }),
      { numRuns: 25 },
    );
  });

  it.each(
    [...WRITERS, ...LOG_WRITERS].filter(
      ([form, write]) => form !== "integer-ranges" && !write([]).startsWith("ip_from"),
    ),
  )("is refused as %s (%#) if one address is mistyped", async (_, write) => {
    const blocks = [1, 2, 3, 4].map((octet, index) =>
      spell({ first: 10 * 2 ** 24 + octet * 2 ** 17, length: 24 }, index),
    );
    const bad = { ...itemAt(blocks, 2), net: "10.6.300.0", cidr: "10.6.300.0/24" };
    expect((await readAddressList(write(blocks.with(2, bad)))).ok).toBe(false);
  });

  it("has a writer for every form", () => {
    expect(new Set([...WRITERS, ...LOG_WRITERS].map(([form]) => form))).toEqual(
      new Set(Object.keys(LIST_READERS)),
    );
  });
});

it.each(Object.keys(LIST_FORMATS) as ListFormat[])("reads back what it writes as %s", async (format) => {
  for (const blocks of ["10.0.0.0/24 10.9.0.1/32 2001:db8::/48", "0.0.0.0/0 2001:db8::/48", "0.0.0.0/0 ::/0"])
    expect(await read(writeList(set(...blocks.split(" ")), format))).toBe(blocks);
});

const ACL =
  "access-list 1 deny 10.0.0.0 0.0.0.127\naccess-list 1 permit 10.0.0.0 0.0.0.255\naccess-list 1 deny 10.0.0.128 0.0.0.63";
const TWO_SIDES = "-A FORWARD -s 10.0.0.0/24 -d 192.0.2.1 -j ACCEPT";
const TWO_SETS = "create whitelist hash:net\nadd whitelist 10.0.0.0/24\nadd blacklist 10.1.0.0/24";

it.each<[string, ListOptions, string]>([
  [ACL, { only: "permit" }, "10.0.0.128/25"],
  [ACL, { only: "deny" }, "10.0.0.0/25"],
  [
    "access-list 101 deny tcp host 10.0.0.1 any eq 22\naccess-list 101 permit ip 10.0.0.0 0.0.0.255 any",
    { only: "permit" },
    "10.0.0.0/24",
  ],
  ["seq 5 deny 10.0.0.0/24\nseq 10 permit 10.0.0.0/16", { only: "permit" }, "10.0.0.0/16"],
  ["deny 0.0.0.0/1;\nallow all;", {}, "0.0.0.0/1"],
  ["deny 0.0.0.0/1;\nallow all;", { only: "permit" }, "128.0.0.0/1 ::/0"],
  ["10.0.0.0/24 REJECT\n10.1.0.0/24 OK", { only: "permit" }, "10.1.0.0/24"],
  [
    "Allowed:\n10.0.0.0/24\n\nBlocked:\n10.1.0.0/24\n10.2.0.0/24",
    { only: "deny" },
    "10.1.0.0/24 10.2.0.0/24",
  ],
  ["cidr,action\n10.0.0.0/24,Allow\n10.1.0.0/24,Deny", { only: "deny" }, "10.1.0.0/24"],
  ['{"allow": ["10.0.0.0/24"], "block": ["10.1.0.0/24"]}', { only: "permit" }, "10.0.0.0/24"],
  ["10.0.0.0/24", { only: "deny" }, "10.0.0.0/24"],
  [TWO_SIDES, { side: "destination" }, "192.0.2.1/32"],
  [TWO_SETS, { list: "blacklist" }, "10.1.0.0/24"],
  [
    "10.0.0.1,10.0.0.2\n10.0.0.5,10.0.0.7",
    { form: "start-end" },
    "10.0.0.1/32 10.0.0.2/32 10.0.0.5/32 10.0.0.6/31",
  ],
  ["cidr,other\n10.0.0.0/24,192.0.2.1", { roles: [["cidr", "skip"]] }, "10.0.0.0/24"],
  ["10.0.0.0/23\n!10.0.1.0/24", {}, "10.0.0.0/24"],
  ["cidr,type\n10.0.0.0/23,include\n10.0.1.0/24,exclude", {}, "10.0.0.0/24"],
  ['[{"cidr": "10.0.0.0/23"}, {"cidr": "10.0.1.0/24", "negated": true}]', {}, "10.0.0.0/24"],
  ["cidr,allowed\n10.0.0.0/24,yes\n10.5.0.0/24,no", { only: "permit" }, "10.0.0.0/24"],
  ["IP-CIDR,10.0.0.0/24,DIRECT\nIP-CIDR,10.5.0.0/24,REJECT", { only: "permit" }, "10.0.0.0/24"],
  ["# Allow\n10.0.0.0/24\n# Deny\n10.5.0.0/24\n", { only: "deny" }, "10.5.0.0/24"],
  ["Require ip 10.0.0.0/23\nRequire not ip 10.0.1.0/24", { only: "permit" }, "10.0.0.0/24"],
  ["Order deny,allow\nDeny from 10.0.0.0/23\nAllow from 10.0.1", { only: "deny" }, "10.0.0.0/24"],
  ["Setting,Value\nSubnet,10.0.0.0/24\nGateway,10.9.0.1\nDNS,8.8.8.8", {}, "10.0.0.0/24"],
  ["Networks:\n10.0.0.0/24\n\nDNS servers:\n8.8.8.8", {}, "10.0.0.0/24"],
  [
    '[{"ParameterKey": "EngineVersion", "ParameterValue": "19.0.0.0"}, {"ParameterKey": "Cidr", "ParameterValue": "10.0.0.0/24"}]',
    {},
    "10.0.0.0/24",
  ],
  ["Minimum IP,Maximum IP\n10.0.0.8,10.0.0.11", {}, "10.0.0.8/30"],
  [
    '{"ranges": [["10.0.0.0", "10.0.0.255"]], "x": {"ip": "10.1.0.0", "size": 256}, "10.2.0.0": 24}',
    {},
    "10.0.0.0/24 10.1.0.0/24 10.2.0.0/24",
  ],
  [
    "between 10.0.0.8 and 10.0.0.11\n10.5.0.0 prefix 16\n192.168.1.x",
    {},
    "10.0.0.8/30 10.5.0.0/16 192.168.1.0/24",
  ],
  ["10.0.0.0/16\n<!-- 10.0.5.0/24 -->\n-- 10.6.0.0/24", {}, "10.0.0.0/16"],
  ["10.0.0.0/23 except 10.0.1.0/24", {}, "10.0.0.0/24"],
  ["CIDR,Except\n10.0.0.0/23,10.0.1.0/24", {}, "10.0.0.0/24"],
  ["add s 10.0.0.0/22\nadd s 10.0.2.0/23 nomatch\nadd s 10.0.3.0/24", {}, "10.0.0.0/23 10.0.3.0/24"],
  [
    '[{"cidr": "10.0.0.0/23", "except": ["10.0.1.0/24"]}, {"cidr": "10.0.1.0/25"}]',
    {},
    "10.0.0.0/24 10.0.1.0/25",
  ],
  [
    "object network A\n host 10.0.0.1\nobject-group network G\n network-object object A\n group-object G\naccess-list X extended permit ip object-group G any",
    {},
    "10.0.0.1/32",
  ],
  [
    "Network  Next Hop  Metric LocPrf Weight Path\n*> 192.168.15.0  0.0.0.0  0  32768 ?\n*>i172.16.0.0  4.4.4.4  0 ?\n*>efd00:1::/48\n      2001:db8::1  0 i",
    {},
    "172.16.0.0/16 192.168.15.0/24 fd00:1::/48",
  ],
  [
    "*> 10.78.10.0/24  10.78.10.1  0  32768 ?\n*> 10.99.64.0/24  10.78.10.1  0  32768 i",
    {},
    "10.78.10.0/24 10.99.64.0/24",
  ],
  ["ifIndex DestinationPrefix  NextHop\n9       100.93.101.76/32   0.0.0.0", {}, "100.93.101.76/32"],
  [
    "DestinationPrefix,NextHop\n255.255.255.255/32,0.0.0.0\n192.168.10.0/24,10.244.0.1",
    {},
    "192.168.10.0/24 255.255.255.255/32",
  ],
  [
    '{"vpc": ["10.0.0.0", "16"], "lan": ["10.2.0.0", "255.255.255.0"], "server": ["10.3.0.9", 22]}',
    {},
    "10.0.0.0/16 10.2.0.0/24 10.3.0.9/32",
  ],
  [
    '{"12.1.0.0": {"mask_len": 24, "metric": 10}, "12.2.0.0": {"netmask": "255.255.0.0"}}',
    {},
    "12.1.0.0/24 12.2.0.0/16",
  ],
  ['{"destination": {"nets": ["10.0.0.0/23"], "notNets": ["10.0.1.0/24"]}}', {}, "10.0.0.0/24"],
  [
    "add set ip t bad { type ipv4_addr; elements = { 10.0.0.0/8, 192.168.1.1 } }\nadd rule ip t out ip daddr @bad drop",
    {},
    "10.0.0.0/8 192.168.1.1/32",
  ],
  [
    'Server: 8.8.8.8\nAddress: 8.8.8.8#53\n\nexample.com text = "v=spf1 ip4:192.0.2.0/24 ~all"',
    {},
    "192.0.2.0/24",
  ],
  [
    "set interfaces lo0 unit 0 family inet address 10.1.1.1/32\nset policy-options prefix-list ours 192.168.0.0/22",
    {},
    "192.168.0.0/22",
  ],
  ["-A OUT -s 192.168.122.0/24 ! -d 10.0.0.0/8 -j ACCEPT", { side: "source" }, "192.168.122.0/24"],
  [
    "routing-options {\n static {\n route 0.0.0.0/0 next-hop 10.0.0.1;\n route 172.16.0.0/16 next-hop 10.0.0.2;\n inactive: route 172.17.0.0/16 discard;\n }\n}",
    {},
    "172.16.0.0/16",
  ],
  ["snmp {\n community public { clients {\n 10.0.0.0/24;\n 0.0.0.0/0 restrict;\n} } }", {}, "10.0.0.0/24"],
  [
    'address-book {\n global { address R { description "was 10.9.0.0/24"; range-address 192.0.2.8 { to {\n 192.0.2.15;\n} } } } }',
    {},
    "192.0.2.8/29",
  ],
  [
    "firewall {\n filter F { term a { from { source-address { 10.0.0.0/23; 10.0.1.0/24 except; }\n destination-address { 192.0.2.0/24; } }\n then accept;\n} } }",
    { side: "source" },
    "10.0.0.0/24",
  ],
  [
    "policy-statement P {\n term a { from {\n route-filter 10.0.0.0/8 orlonger;\n } then reject; } }",
    {},
    "10.0.0.0/8",
  ],
  ['access.log:203.0.113.9 - - [25/May/2025:14:06:10 +0000] "GET / HTTP/1.1" 200 3', {}, "203.0.113.9/32"],
  ["Destination,Target\n10.1.0.0/16,pcx-1\n0.0.0.0/0,igw-1", {}, "10.1.0.0/16"],
  ["CIDR,Status\n192.0.2.0/24,Approved\n198.51.100.0/24,Revoked", {}, "192.0.2.0/24"],
  ["Region,IPv4,IPv6\nUS,192.0.2.1,2001:db8::/48", {}, "192.0.2.1/32 2001:db8::/48"],
  ["rules:\n  - { src: 192.0.2.0/24 }\n  - { src: 198.51.100.0/24, delete: true }", {}, "192.0.2.0/24"],
  [
    '[{"mode": "block", "configuration": {"value": "198.51.100.4"}}, {"mode": "whitelist", "configuration": {"value": "192.0.2.0/24"}}]',
    { only: "deny" },
    "198.51.100.4/32",
  ],
  [
    'allowed_ips = {\n office = "192.0.2.0/24"\n vpn_gateway = "198.51.100.7"\n build_server = "198.51.100.9/32"\n}',
    {},
    "192.0.2.0/24 198.51.100.7/32 198.51.100.9/32",
  ],
  [
    "server:\n  host: 0.0.0.0\ndatabase:\n  host: 10.0.0.12\nallowed_ips:\n  - 192.0.2.0/24",
    {},
    "192.0.2.0/24",
  ],
  ["service:\n  clusterIP: 10.96.0.10\n  loadBalancerSourceRanges:\n    - 192.0.2.0/24", {}, "192.0.2.0/24"],
  [
    '{"time": "2025-01-01T00:00:00Z", "remote_addr": "203.0.113.9", "upstream_addr": "10.0.0.5:8080"}',
    {},
    "203.0.113.9/32",
  ],
  ['{"address_prefix": "192.168.0.0", "prefix_len": {"value": 16}}', {}, "192.168.0.0/16"],
  [
    '{"labels": ["traefik.ipwhitelist.sourcerange=127.0.0.1/32, 192.168.1.7"]}',
    {},
    "127.0.0.1/32 192.168.1.7/32",
  ],
  [
    "set policy-options prefix-list ours 192.168.0.0/22\nset security address-book global address a 10.1.1.1/32",
    { list: "address-book" },
    "10.1.1.1/32",
  ],
  [
    "allow_list:\n  vpn-gateway: 198.51.100.7\n  office: 192.0.2.0/24\n  later:",
    {},
    "192.0.2.0/24 198.51.100.7/32",
  ],
  ["delete policy-options prefix-list A\nset policy-options prefix-list A 10.0.0.0/8", {}, "10.0.0.0/8"],
  ["dns: 8.8.8.8, 1.1.1.1", {}, "1.1.1.1/32 8.8.8.8/32"],
  ["Block 1: 10.0.0.0/24\ndrop zone 10.0.1.0/24\ngateway 10.0.2.0/27", {}, "10.0.0.0/23 10.0.2.0/27"],
  ["Network,Addresses\n10.0.0.0,256\n10.0.1.0,64", {}, "10.0.0.0/24 10.0.1.0/26"],
  ["ip,count\n10.0.0.0,24\n10.0.1.7,3", {}, "10.0.0.0/32 10.0.1.7/32"],
  ["Network,Mask,IPv6 prefix,Length\n10.0.0.0,255.255.255.0,2001:db8::,64", {}, "10.0.0.0/24 2001:db8::/64"],
  [
    "Name,CIDR\na,10.0.0.0/24\n\nSecond site\nNetwork,Mask,Owner\n10.1.0.0,24,b",
    {},
    "10.0.0.0/24 10.1.0.0/24",
  ],
  ["Name,CIDR,Enabled\na,10.0.0.0/24,true\nb,10.1.0.0/24,false\nc,n/a,true", {}, "10.0.0.0/24"],
])("reads %j with %j", async (text, options, expected) => {
  expect(await read(text, options)).toBe(expected);
});

it.each([
  [ACL, "mixes permit and deny"],
  [TWO_SETS, "mixes permit and deny"],
  [
    "| CIDR |\n|---|\n| 10.0.0.0/24 |\n\n## Excluded\n\n| CIDR |\n|---|\n| 10.0.0.0/25 |",
    "mixes permit and deny",
  ],
  [TWO_SIDES, "sources and destinations"],
  ["source,destination\n10.0.0.0/24,10.1.0.0/24", "sources and destinations"],
  ["-A INPUT ! -s 10.0.0.0/8 -j DROP", "everything but"],
  ["!10.0.0.0/8", "only exclusions"],
  ["10.0.0.0 - office (/24)", "stands apart"],
  ["10.0.0.10 -\n10.0.0.20", "end of the range"],
  ["Nama,Alamat,Panjang\na,10.0.0.0,24\nb,10.1.0.0,16", "size"],
  ["CIDR: 192.168.8.0/24\n\n| CIDR |\n|---|\n| 10.2.0.0/24 |", "outside the tables"],
  ["access-list 10 permit 10.0.0.1\nno access-list 10", "deletes"],
  ["Route,Next hop\nup 10.0.0.0/24,192.0.2.1", "more than its block"],
  ["Network,Peer\nup 10.0.0.0/24,192.0.2.1", "more than its block"],
  [
    '{"egress": [{"destination": {"nets": ["192.0.2.0/24"]}}, {"destination": {"notNets": ["10.0.0.0/8"]}}]}',
    "everything but",
  ],
  ['{"egress": {"except": ["10.0.0.0/8"]}}', "only exclusions"],
  [
    "firewall {\n filter F { term a { from { source-address {\n 10.0.0.0/8;\n} } } } }",
    "neither accepts nor rejects",
  ],
  ['192.0.2.80 203.0.113.9 - - [25/May/2025:14:06:10 +0000] "GET / HTTP/1.1" 200 3', "Cannot tell"],
  [
    "policy-statement P { term a { from {\n route-filter 10.1.0.0/16 orlonger reject;\n route-filter 10.0.0.0/8 orlonger;\n } then accept; } }",
    "more than a list",
  ],
  [
    "firewall {\n filter F { term a { from { source-address { 10.0.0.0/8; } source-prefix-list { M except; } }\n then discard;\n } } }",
    "more than a list",
  ],
  [
    "set firewall filter F term a from source-address 10.0.0.0/8\nset firewall filter F term a then accept\ndeactivate firewall filter F term a",
    "takes something out",
  ],
  ["set policy-options prefix-list A 10.0.0.0/8\ndelete policy-options prefix-list A", "takes something out"],
  ["do not use 10.0.0.0/8", "permits or denies"],
  ["nat 10.0.0.0/8 as 192.168.0.0/16", "Cannot tell"],
  ["10.0.0.0/8\n255.255.255.0\n", "This is a mask"],
  ["cidr,other\n10.0.0.0/24,192.0.2.1", "“other”"],
  ['{"cidr": "10.0.0.0/24", "peer": "192.0.2.1"}', "“peer”"],
  ["Network,Size\n10.0.0.0,16\n10.1.0.0,16", "size"],
  ["10.0.0.1,10.0.0.2\n10.0.0.5,10.0.0.7", "start-end"],
  ["1700000000,1700003600\n1700003601,1700007200", "no address"],
  ["access-list 1 permit 10.0.0.0 0.0.254.255", "not the wildcard of one block"],
  ["access-list X extended permit ip object-group G any", "not defined"],
  ['a = "10.0.0.0/16"\nb = cidrsubnet(var.a, 8, 1)', "not evaluated"],
  ["<html><body>10.0.0.0/8</body></html>", "web page"],
])("refuses %j", async (text, cause) => {
  expect(await refusal(text)).toContain(cause);
});

it.each([
  "10.0.0.0/24\n#N/A\n10.0.1.0/24",
  "cidr,name\n#REF!,web\n10.0.0.0/24,db",
  "cidr,name\n10.0.0.0/24,db\n\n#NAME?,",
  "10.0.0.0/24,a\n#VALUE!,b\n10.0.1.0/24,c",
  "#DIV/0!,167904255\n168034304,168034815\n168165376,168165631",
])("does not take a spreadsheet's error for a comment: %j", async (text) => {
  const { report } = unwrap((await examineList(text)).list);
  expect(report.unreadable.map((entry) => entry.text)).toEqual([expect.stringMatching(/^#[A-Z]/)]);
});

it("reads a row whose name is a spreadsheet's error", async () => {
  expect(await read("name,cidr\n#N/A,10.0.0.0/24\ndb,10.0.2.0/24")).toBe("10.0.0.0/24 10.0.2.0/24");
});

it("reads a command's output that was saved with its colours", async () => {
  const routes =
    "default via \x1b[35m192.168.1.1 \x1b[0mdev eth0\n\x1b[35m10.5.0.0/24 \x1b[0mdev \x1b[36meth0 \x1b[0mscope link";
  expect(await read(routes)).toBe("10.5.0.0/24");
});

it("refuses a damaged Terraform state, whose other addresses are no entries", async () => {
  const state = '{"terraform_version": "1.9.0", "resources": [{"public_ip": "198.51.100.53"}],}';
  expect(await refusal(state)).toMatch(/JSON/);
});

it.each([
  ["network,mask\n2001:db8::/32,\n10.4.0.0,255.255.254.0", "10.4.0.0/23 2001:db8::/32"],
  ["start,end\n2001:db8::,2001:db8::ff\n10.4.0.0,10.4.1.255", "10.4.0.0/23 2001:db8::/120"],
  ["network,mask\n１０．２．０．０,24\n10[.]4[.]0[.]0,23", "10.2.0.0/24 10.4.0.0/23"],
  ["network,mask\n10.2.0.0,FFFFFF00\n10.4.0.0,0xfffffe00", "10.2.0.0/24 10.4.0.0/23"],
  [
    "CIDR,Mask,Wildcard\n10.2.0.0/24,255.255.255.0,0.0.0.255\n10.4.0.0/23,,\n2001:db8::/64,24,",
    "10.2.0.0/24 10.4.0.0/23 2001:db8::/64",
  ],
  ["CIDR,Wildcard\n10.2.0.0/24,0.0.0.255\n10.4.0.1/32,0.0.0.0", "10.2.0.0/24 10.4.0.1/32"],
  ["CIDR,Default netmask length\n10.2.0.0/16,24", "10.2.0.0/16"],
  ["network,mask\n10.2.0.0,24 bits\n10.4.0.0,23 bits", "10.2.0.0/24 10.4.0.0/23"],
  ["Subnet,CIDR\n10.2.0.0,/24 (254 hosts)\n10.4.0.0,/23 (510 hosts)", "10.2.0.0/24 10.4.0.0/23"],
  ["Network,Broadcast\n10.2.0.0,10.2.0.255\n10.4.0.0,10.4.0.3", "10.2.0.0/24 10.4.0.0/30"],
  ["IP,Broadcast\n10.2.0.8,10.2.0.255\n10.4.0.9,10.4.0.255", "10.2.0.8/32 10.4.0.9/32"],
  ["IP Inicial,IP Final\n10.2.0.2,10.2.0.3", "10.2.0.2/31"],
  ["Alku,Loppu\n10.2.0.0,10.2.0.255\n10.4.0.0,10.4.1.255", "10.2.0.0/24 10.4.0.0/23"],
  ["Start IP,End IP\n10.2.0.8,.15\n10.4.0.4,7", "10.2.0.8/29 10.4.0.4/30"],
  ["ip_from,ip_to\n１６７９０３２３２,167904255\n168034304,168034815", "10.2.0.0/22 10.4.0.0/23"],
])("joins every address of a column with its mask or end: %j", async (text, blocks) => {
  expect(await read(text)).toBe(blocks);
});

it.each([
  ["network,mask\n0x0a020000,24\n10.4.0.0,23\n10.6.0.0,24", /cannot be joined with 24/],
  ["name,network,mask\nweb,10.2.0.0,255255255000", /255255255000/],
  ["name,network,mask\nweb,10.2.0.0,Class C", /Class/],
  ["Name,Network (/24)\nweb,10.2.0.0", /size of the block at 10.2.0.0/],
  ["Subnet,Size\n10.2.0.0,Class C", /size of the block/],
  ["10.0.1.0/24 - 10.0.5.0/24", /Cannot tell/],
  ["10.0.1.0 → 10.0.1.255", /Cannot tell/],
  ["10.0.1.1->10.0.1.9", /Cannot tell/],
  ["10.0.0.0/24;\ninactive: 10.0.2.0/24;", /permits or denies/],
  ["10.0.0.0/24 - no longer used\n10.0.2.0/24 - office", /permits or denies/],
  ["Name,Network,Mask\na,10.0.0.0,24\nb,,24", /no address/],
  ["CIDR,Netmask\n10.0.0.0/24,255.255.255.0\n10.0.2.0/24,255.255.254.0", /does not agree .* 255.255.254.0/],
  ["Subnet,Mask,Gateway\n10.0.2.0/24,23,10.0.2.1", /does not agree/],
  ["10.0.1.1, .2, .3", /short for another/],
  ["start,end\nn/a,10.2.0.255\n10.4.0.0,10.4.1.255", /has no start/],
])("reports a line whose extent or standing it cannot tell: %j", async (text, cause) => {
  const { report } = unwrap((await examineList(text)).list);
  expect(report.unreadable.map(({ message }) => message)).toEqual([expect.stringMatching(cause)]);
});

it.each([
  ["range 10.0.0.8 10.0.0.15;", "10.0.0.8/29"],
  ["range 10.0.0.0 255.255.255.0", "10.0.0.0/24"],
  ["geo $ok {\n default 0;\n 10.0.0.0/24 1;\n 10.0.0.128/25 0;\n}", "10.0.0.0/25"],
  ["geo $limit {\n default 1;\n 10.0.0.0/24 0;\n}", "10.0.0.0/24"],
  [
    "Flags: X - disabled, D - dynamic\n #   LIST   ADDRESS   CREATION-TIME\n 0   a      10.0.0.0/24  jan/02/2026 10:00:00\n 1 X ;;; old\n     a      10.0.2.0/24  jan/02/2026 10:00:00\n 2 D a      10.0.4.7",
    "10.0.0.0/24 10.0.4.7/32",
  ],
  ["- cidr: 10.0.0.0/24\n  state: absent\n- cidr: 10.0.2.0/24\n  state: present", "10.0.2.0/24"],
  ["名称,网段,默认网关\n甲,10.0.1.0/24,10.9.0.1", "10.0.1.0/24"],
  ["名称,起始地址,结束地址\n甲,10.0.1.2,10.0.1.3", "10.0.1.2/31"],
  ["Index,Network Address,Prefix Length,Usable Hosts\n1,192.168.72.0,26,62", "192.168.72.0/26"],
  ["1,192.168.72.0,26\n2,192.168.72.128,28", "192.168.72.0/26 192.168.72.128/28"],
  ["VLAN,Name,Subnet\n100,Office,10.0.1.0/24\n200,Storage,", "10.0.1.0/24"],
  ["prefix-list A {\n 10.0.0.0/8;\n}\nprefix-list B {\n 0.0.0.0/0;\n}", "10.0.0.0/8"],
  ["SubnetAddress 10.2.24.0 SubnetMask 255.255.255.128", "10.2.24.0/25"],
  [
    "object network obj_any\n subnet 0.0.0.0 0.0.0.0\nobject network a\n subnet 10.0.0.0 255.255.255.0",
    "10.0.0.0/24",
  ],
  ["/ip firewall address-list\nadd address=10.0.0.0/24 list=a\nadd address=0.0.0.0/0 list=b", "10.0.0.0/24"],
  ["10.0.1.5,20-21\n10.0.2.5,22-23", "10.0.1.5/32 10.0.2.5/32"],
  ["10.0.1.0 .. 10.0.1.255", "10.0.1.0/24"],
  ["10.0.1.0/24 - 10.0.1.1", "10.0.1.0/24"],
  ['[["10.0.2.0", "10.0.2.127"], ["10.0.3.1", "10.0.3.9"]]', "10.0.2.0/25 10.0.3.1/32 10.0.3.9/32"],
  ['{"ip": "10.0.1.0", "mask": "ffffff00"}', "10.0.1.0/24"],
  ['[{"cidr": "10.0.1.0/24", "deleted": true}, {"cidr": "10.0.2.0/24", "deleted": false}]', "10.0.2.0/24"],
  ["Network,Status\n10.0.1.0/24,deleted\n10.0.2.0/24,deprecated", "10.0.2.0/24"],
])("reads %j as %s", async (text, blocks) => {
  expect(await read(text)).toBe(blocks);
});

describe("rules written as named values", () => {
  const LINES =
    "deny ip src 10.0.9.0/24 dst any\npermit tcp src 10.0.1.0/24 srcport any dst 10.0.2.5 dstport 80";
  const BLOCKS =
    "1. Guests\n  - Source: 10.0.9.0/24\n  - Destination: Any\n  - Action: Deny\n\n" +
    "2. Web\n  - Source: 10.0.1.0/24\n  - Destination: 10.0.2.5\n  - Action: Allow";
  const PAIRS = "1 src=10.0.9.0/24 dst=any action=drop\n2 src=10.0.1.0/24 dst=10.0.2.5 action=accept";

  it.each([LINES, BLOCKS, PAIRS])("asks which side and which action of %j", async (text) => {
    expect(await refusal(text)).toContain("sources and destinations");
    expect(await refusal(text, { side: "source" })).toContain("permit and deny");
    expect(await read(text, { side: "source", only: "permit" })).toBe("10.0.1.0/24");
    expect(await read(text, { side: "source", only: "deny" })).toBe("10.0.9.0/24");
    expect(await read(text, { side: "destination", only: "permit" })).toBe("10.0.2.5/32");
  });

  it.each([
    "permit ip not src 10.0.1.0/24 dst 10.0.2.5",
    "permit ip src 10.0.1.0/24 dst 10.0.2.5\nquarantine ip src 10.0.3.0/24 dst 10.0.2.5",
    BLOCKS.replace("Deny", "Quarantine"),
    BLOCKS.replace("2. Web", "2. Web (disabled)"),
    "permit ip src 10.0.1.0/24 dst 10.0.2.5 inactive",
  ])("gives no list for %j", async (text) => {
    expect((await readAddressList(text, { side: "source", only: "permit" })).ok).toBe(false);
  });
});

it.each([
  [
    { access: "Allow", sourceAddressPrefix: "AzureLoadBalancer" },
    "“AzureLoadBalancer” under “sourceAddressPrefix”",
  ],
  [{ access: "Allow", sourceAddressPrefix: "Internet", destinationAddressPrefix: "*" }, "“Internet” under"],
  [{ port: 22, source: "office", destination: "10.0.5.0/24" }, "“office” under “source”"],
  [{ IpProtocol: "tcp", UserIdGroupPairs: [{ GroupId: "sg-1" }] }, "“sg-1” under “UserIdGroupPairs”"],
  [{ podSelector: { app: "web" } }, "Skipped 1 item with no address"],
])("says that the rule %j gives no source addresses", async (rule, said) => {
  const text = JSON.stringify([
    { access: "Allow", sourceAddressPrefix: "10.0.0.0/24", destinationAddressPrefix: "*" },
    rule,
  ]);
  const { set: own, notes } = unwrap(await readAddressList(text, { side: "source" }));
  expect(blocksOf(own)).toEqual(["10.0.0.0/24"]);
  expect(notes.join("\n")).toContain(said);
});
