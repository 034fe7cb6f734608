import { assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as jit from "../mod.ts";
import { Block, Break, F32x4, F64x2, For, I16x8, I32, I32x4, I8x16, If, kernel, Var } from "../mod.ts";

const block = jit.allocate(128);
const memory = block.view();
const lanes = (Type, at) => [...new Type(memory.buffer, memory.byteOffset + at, 16 / Type.BYTES_PER_ELEMENT)];
const mask = (holds) => holds ? -1 : 0;
const operands = fc.uint8Array({ minLength: 32, maxLength: 32 });

/** Runs `a.name(b)` on the vectors at 0 and 16, and stores the result at 32. */
function apply(type, name, bytes, second = type.load.bind(type)) {
  memory.set(bytes);
  kernel(`test/${type.name}.${name}`, (at) => type.load(at)[name](second(at, 16)).store(at, 32)).run(block.address);
}

const SCALAR = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: Math.imul,
  divU: (a, b) => (a >>> 0) / (b >>> 0),
  remU: (a, b) => (a >>> 0) % (b >>> 0),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b) => a << b,
  shr: (a, b) => a >> b,
  shrU: (a, b) => a >>> b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  ltU: (a, b) => a >>> 0 < b >>> 0,
  gtU: (a, b) => a >>> 0 > b >>> 0,
  min: Math.min,
  max: Math.max,
  not: (a) => !a,
  countOnes: (a) => (a >>> 0).toString(2).replaceAll("0", "").length,
  trailingZeros: (a) => a ? 31 - Math.clz32(a & -a) : 32,
};

property("scalar operations match JavaScript's", fc.tuple(fc.integer(), fc.integer().filter(Boolean)), ([a, b]) => {
  for (const [name, expected] of Object.entries(SCALAR)) {
    assertEquals(kernel(`test/${name}`, (x, y) => x[name](y)).run(a, b), expected(a, b) | 0, name);
  }
});

for (
  const [type, Signed, Unsigned] of [[I8x16, Int8Array, Uint8Array], [I16x8, Int16Array, Uint16Array], [
    I32x4,
    Int32Array,
    Uint32Array,
  ]]
) {
  const range = 256 ** Signed.BYTES_PER_ELEMENT;
  const clamp = (n, low) => Math.min(Math.max(n, low), low + range - 1);
  const comparisons = ["eq", "ne", "lt", "le", "gt", "ge"].map((name) => [name, (a, b) => mask(SCALAR[name](a, b))]);
  const signed = {
    ...Object.fromEntries(comparisons),
    ...Object.fromEntries(["add", "sub", "mul", "min", "max", "and", "or", "xor"].map((name) => [name, SCALAR[name]])),
    andNot: (a, b) => a & ~b,
    not: (a) => ~a,
    abs: Math.abs,
    neg: (a) => -a,
    addSat: (a, b) => clamp(a + b, -range / 2),
    subSat: (a, b) => clamp(a - b, -range / 2),
    mulQ15: (a, b) => clamp(a * b + 0x4000 >> 15, -range / 2),
  };
  const unsigned = {
    ...Object.fromEntries(["lt", "le", "gt", "ge", "min", "max"].map((name) => [`${name}U`, signed[name]])),
    addSatU: (a, b) => clamp(a + b, 0),
    subSatU: (a, b) => clamp(a - b, 0),
    averageU: (a, b) => a + b + 1 >> 1,
  };
  property(`${type.name} works lane by lane`, operands, (bytes) => {
    const check = (Lanes, name, expected, second) => {
      apply(type, name, bytes, second);
      const b = lanes(Lanes, 16);
      assertEquals(lanes(Lanes, 32), [...Lanes.from(lanes(Lanes, 0), (a, i) => expected(a, b[i]))], name);
    };
    for (const [Lanes, table] of [[Signed, signed], [Unsigned, unsigned]]) {
      for (const name in table) if (name in type.prototype) check(Lanes, name, table[name]);
    }
    for (const name of ["shl", "shr", "shrU"]) {
      check(name === "shr" ? Signed : Unsigned, name, (a) => SCALAR[name](a, 3), () => 3);
    }
  }, 30);
}

property("float vectors work lane by lane", fc.array(fc.float(), { minLength: 8, maxLength: 8 }), (values) => {
  const shared = { add: SCALAR.add, sub: SCALAR.sub, mul: (a, b) => a * b, div: (a, b) => a / b, floor: Math.floor };
  const { abs, sqrt, ceil, trunc } = Math;
  const min = (a, b) => a < b ? a : b;
  const max = (a, b) => a > b ? a : b;
  const tables = [[F64x2, Float64Array, shared], [F32x4, Float32Array, {
    ...shared,
    abs,
    sqrt,
    ceil,
    trunc,
    min,
    max,
  }]];
  for (const [type, Lanes, table] of tables) {
    for (const name in table) {
      apply(type, name, new Uint8Array(Lanes.from(values).buffer));
      const b = lanes(Lanes, 16);
      assertEquals(lanes(Lanes, 32), [...Lanes.from(lanes(Lanes, 0), (a, i) => table[name](a, b[i]))], name);
    }
  }
  for (const name of ["eq", "ne", "lt", "le", "gt", "ge"]) {
    apply(F32x4, name, new Uint8Array(Float32Array.from(values).buffer));
    assertEquals(lanes(Int32Array, 32), values.slice(0, 4).map((a, i) => mask(SCALAR[name](a, values[4 + i]))), name);
  }
}, 30);

Deno.test("lanes move, widen, narrow and convert", () => {
  const rows = [0, 1, 2, 3].map((row) => I32x4.of(row, 10 + row, 20 + row, 30 + row));
  const cases = [
    [() => jit.transpose(rows)[2], [20, 21, 22, 23]],
    [() => rows[1].shuffle(rows[2], [7, 0, 5, 1]).withLane(1, rows[3].lane(2)), [32, 23, 12, 11]],
    [() => I32x4.of(-5, 70000, 9, 0).narrowU(rows[0]).widenU(0), [0, 65535, 9, 0]],
    [() => I16x8.of(1).narrow(I16x8.of(-300, 300, 5, -5)).widen(1).widen(0), [-128, 127, 5, -5]],
    [() => I16x8.of(1, 2, 3, -4).dot(I16x8.of(10, 100)), [210, -370, 210, -370]],
    [() => I8x16.of(7, 8).lookup(I8x16.of(1, 99, 99, 99)), [8, 8, 8, 8]],
    [() => F32x4.of(-1.5, 2.5, 3.5, -0.6).roundToInt(), [-2, 2, 4, -1]],
    [() => F32x4.of(NaN, 1e20, -7.9, 3).toInt(), [0, 2 ** 31 - 1, -7, 3]],
    [() => F64x2.fromInt(rows[1]).toFloat().toInt(), [1, 11, 0, 0]],
    [() => I32x4.splat(rows[0].gt(15).signBits()), [12, 12, 12, 12]],
    [() => rows[0].gt(15).select(rows[1], 5).broadcast(1), [5, 5, 5, 5]],
  ];
  cases.forEach(([make, expected], i) => {
    kernel(`test/lanes ${i}`, (at) => make().store(at)).run(block.address);
    assertEquals(lanes(Int32Array, 0), expected, `${make}`);
  });
});

Deno.test("values from outside a loop survive it", () => {
  const sumOfProducts = kernel("test/loops", (limit, skipped) => {
    const total = new Var(I32.from(0));
    const twice = limit.add(limit);
    For(0, limit, 1, (i) => {
      For(0, 100, 1, (j, exit) => {
        Break(exit, j.ge(twice));
        Block((next) => {
          Break(next, j.eq(skipped));
          If(j.and(1), () => total.value = total.value.add(i.mul(j)), () => total.value = total.value.sub(1));
        });
      });
    });
    return total.value;
  });
  assertEquals(sumOfProducts.run(3, 3), (0 + 1 + 2) * (1 + 5) - 3 * 3);
  assertEquals(sumOfProducts.run(0, 0), 0);
});

Deno.test("a long kernel reuses its locals", () => {
  const chain = kernel("test/long", (start) => Array(60000).fill(1).reduce((sum, one) => sum.add(one), start));
  assertEquals(chain.run(5), 60005);
});

Deno.test("a value cannot escape its block", () => {
  const leaky = kernel("test/leak", (a) => {
    let inner;
    If(a, () => inner = a.add(1));
    return inner;
  });
  assertThrows(() => leaky.run(), Error, "outside its block");
});

Deno.test("TypeScript and kernels see the same fields", () => {
  const Record = jit.layout({ count: jit.i32, points: jit.array({ x: jit.f32, y: jit.f32 }, 2) });
  Record.count.write(block.address, 3);
  Record.points[1].y.write(block.address, 1.5);
  kernel("test/layout", (at) => {
    Record.points[0].x.storeVector(at, Record.points[1].y.splat(at).mul(F32x4.fromInt(Record.count.splat(at))));
    jit.copyMemory(at.add(32), at, 4);
    jit.fillMemory(at, 0, 4);
  }).run(block.address);
  const read = [Record.points[1].x.read(block.address), Record.count.read(block.address), memory[32]];
  assertEquals(read, [4.5, 0, 3]);
});
