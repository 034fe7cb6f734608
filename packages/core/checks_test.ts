import { assertEquals, assertThrows } from "@std/assert";
import { ArgumentChecks } from "./internal.ts";
import { DirectXError, fail, Unknown } from "./mod.ts";

const check = new ArgumentChecks("DDERR_INVALIDPARAMS", "DDERR_INVALIDOBJECT");

/** A method with its limits, the values nearest to them that pass, and those that fail with their reasons. */
const CASES = [
  ["finite", [], [-1e308], [[NaN, "is NaN, and must be a finite number"]]],
  ["finite", [0, 1], [0, 1], [[1.5, "is 1.5, and must be a finite number from 0 to 1"]]],
  ["positive", [], [1e-9], [[0, "is 0, and must be above 0"]]],
  ["whole", [2], [2, 2 ** 40], [[2.5, "is 2.5, and must be a whole number from 2 up"]]],
  ["uint", [], [0, 2 ** 32 - 1], [[2 ** 32, "is 4294967296, and must be a whole number from 0 to 4294967295"]]],
  ["powerOfTwo", [], [1, 64], [[48, "is 48, and must be a power of 2"]]],
  ["index", [3], [0, 2], [[3, "is 3, and there are 3"], [-1, "is -1, and there are 3"]]],
  ["flags", [0x80000001], [1, 1 << 31], [[7, "has the unknown bits 0x6"], ["1", "is 1, and must be a number"]]],
  ["atMostOne", [3, "A and B"], [0, 6], [[3, "may have only one of A and B"]]],
  ["struct", [], [{}], [[null, "is missing"], [4, "is a number, not an object"]]],
  ["callback", [], [Math.abs], [[{}, "is not a function"]]],
  ["array", [], [[]], [[new Uint8Array(), "is not an array"]]],
  ["arrayLike", [2], [new Uint8Array(2)], [[[1], "has 1 elements, and needs 2"], ["ab", "is not an array"]]],
  ["bytes", [2], [Uint8Array.of(1, 2)], [[Uint8Array.of(1), "has 1 bytes, and needs 2"], [[], "is not a typed array"]]],
];

Deno.test("every check takes its arguments in one order, returns a sound value, and names the fault in another", () => {
  for (const [method, limits, sound, faulty] of CASES) {
    for (const value of sound) assertEquals(check[method]("paint", "size", value, ...limits), value);
    for (const [value, fault] of faulty) {
      const error = assertThrows(() => check[method]("paint", "size", value, ...limits), DirectXError);
      assertEquals([error.code, error.call, error.reason], ["DDERR_INVALIDPARAMS", "paint", `size ${fault}`]);
    }
  }
});

Deno.test("a released object has an error of its own", () => {
  class Lamp extends Unknown {}
  const lamp = new Lamp();
  const codeOf = (value) => assertThrows(() => check.alive("plug", "lamp", value, Lamp), DirectXError).code;
  check.alive("plug", "lamp", lamp, Lamp).release();
  assertEquals([codeOf(lamp), codeOf({}), codeOf(null)], [
    "DDERR_INVALIDOBJECT",
    ...Array(2).fill("DDERR_INVALIDPARAMS"),
  ]);
});

Deno.test("an error keeps its call apart from its reason, even if the call has a colon", () => {
  const { call, reason, message } = assertThrows(() => fail("E_FAIL", "read C:\\a.x", "it is a folder"), DirectXError);
  assertEquals([call, reason, message], ["read C:\\a.x", "it is a folder", "Cannot read C:\\a.x: it is a folder"]);
  const plain = new DirectXError("E_FAIL", "No luck");
  assertEquals([plain.call, plain.reason, "cause" in plain], ["", "No luck", false]);
});
