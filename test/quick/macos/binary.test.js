// Nothing here can load the committed addon, so these tests check what dyld and Node would.
import { symbols } from "node-api-headers";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { sourceHash } from "../../../native/recipe";
import { readUniversal } from "../../support/mach-o";

const CORE_SERVICES = "/System/Library/Frameworks/CoreServices.framework/Versions/A/CoreServices";
const LIB_SYSTEM = "/usr/lib/libSystem.B.dylib";

const slices = readUniversal(readFileSync("assets/power.node"));
const [intel, arm] = slices;

test("it has one slice for Intel and one for Apple silicon", () => {
  expect(slices.map(({ cpu }) => cpu)).toEqual([0x01000007, 0x0100000c]);
});

describe.each([
  ["x86_64", intel],
  ["arm64", arm],
])("the %s slice", (_, slice) => {
  const importsFrom = (library) => slice.imports.filter((entry) => entry.library === library).map(({ name }) => name);

  test("was built from the source as it is now (if not, run `npm run native`)", () => {
    expect(slice.bytes.includes(`power-commands source ${sourceHash()}`)).toBe(true);
  });

  test("has what dyld asks for, on macOS 12 and up", () => {
    expect(slice).toMatchObject({ magic: 0xfeedfacf, cpu: slice.listedCpu, hasUuid: true, platform: 1 });
    expect(slice.minimumOs).toBe("12.0");
    expect(slice.offset % 16384).toBe(0);
    expect(slice.segmentFlags.__DATA_CONST & 0x10).toBe(0x10);
  });

  test("links CoreServices and libSystem, and nothing else", () => {
    expect(slice.libraries).toEqual([CORE_SERVICES, LIB_SYSTEM]);
  });

  test("exports the entry point that every worker can call", () => {
    expect(slice.exports).toContain("_napi_register_module_v1");
  });

  test("imports only the four Apple event calls, libSystem and Node-API 8", () => {
    const nodeApi = Object.values(symbols.v8).flatMap((names) => names.map((name) => `_${name}`));
    expect(importsFrom(CORE_SERVICES).sort()).toEqual([
      "_AECreateAppleEvent",
      "_AECreateDesc",
      "_AEDisposeDesc",
      "_AESendMessage",
    ]);
    expect(importsFrom(LIB_SYSTEM)).toContain("_malloc");
    expect(importsFrom(undefined)).toContain("_napi_create_function");
    expect(importsFrom(undefined).filter((name) => !nodeApi.includes(name))).toEqual([]);
  });
});

test("the arm64 signature covers every page, and every hash matches", () => {
  const { magic, hashType, limit, offset, pageSize, hashes } = arm.signature;
  expect({ magic, hashType, limit }).toEqual({ magic: 0xfade0c02, hashType: 2, limit: offset });
  const pages = Array.from({ length: Math.ceil(limit / pageSize) }, (_, page) =>
    arm.bytes.subarray(page * pageSize, Math.min((page + 1) * pageSize, limit)),
  );
  expect(hashes).toEqual(pages.map((page) => createHash("sha256").update(page).digest("hex")));
});
