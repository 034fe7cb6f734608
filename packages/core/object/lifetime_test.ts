import { assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { revive } from "../internal.ts";
import { DirectXError, isReleased, Unknown } from "../mod.ts";

class Lamp extends Unknown {
  glow() {
    return "on";
  }
}

const steps = fc.array(fc.constantFrom("revive", "release", "hold", "drop"), { maxLength: 30 });

property("an object works while it has references, and is gone once it has no holds either", steps, (steps) => {
  const lamp = new Lamp();
  const lifetime = Unknown.lifetimeOf(lamp);
  const expected = { references: 1, holds: 0 };
  let timesGone = 0;
  lifetime.onGone(() => timesGone++);
  lifetime.onGone(() => timesGone += 100)();
  for (const step of steps) {
    if (step === "revive") {
      revive(lamp);
      expected.references++;
    } else if (step === "hold") {
      lifetime.hold();
      expected.holds++;
    } else if (step === "drop" && expected.holds) {
      lifetime.drop();
      expected.holds--;
    } else if (step === "release" && expected.references) assertEquals(lamp.release(), --expected.references);

    assertEquals([isReleased(lamp), timesGone], [!expected.references, +!(expected.references + expected.holds)]);
    if (expected.references) assertEquals(lamp.glow(), "on");
    else assertThrows(() => lamp.glow(), DirectXError, "Cannot glow: the Lamp has been released");
    if (timesGone) return assertThrows(() => revive(lamp), DirectXError, "the Lamp has been released");
  }
});
