import { fail, HRESULTS } from "@softdx/core";
import type { DisplayMode } from "@softdx/display";
import { check } from "../checks.ts";
import { DD_OK, DDEM_MODEFAILED, DDEM_MODEPASSED, DDSMT_ISTESTREQUIRED } from "../constants.ts";
import type { Adapter } from "./adapter.ts";

/** A `SIZE`. */
export interface Size {
  /** Pixels across. */
  cx: number;
  /** Pixels down. */
  cy: number;
}

/** How a mode test stands. */
export interface ModeEvaluation {
  /** `DD_OK` while the same mode is shown, `DDERR_NEWMODE` when the next one is, `DDERR_TESTFINISHED` at the end. */
  status: number;
  /** How long the mode that is now shown has before it fails by itself. */
  secondsUntilTimeout: number;
}

const TIMEOUT_SECONDS = 15;
/** Every monitor manages this, so it is never tested. */
const SAFE_RATE = 60;

const sizeKey = ({ width, height }: { width: number; height: number }): string => `${width}x${height}`;

/** `startModeTest` and `evaluateMode`: finds the highest refresh rate that the user accepts for each size. */
export class ModeTrial {
  readonly #adapter: Adapter;
  readonly #highestRates = new Map<string, number>();
  /** The modes still to try; the first is being shown. */
  #queue: DisplayMode[] = [];
  #modeBefore: DisplayMode | null = null;
  #deadline = 0;

  constructor(adapter: Adapter) {
    this.#adapter = adapter;
  }

  /** The monitor's modes, less those that a test has ruled out. */
  usableModes(): DisplayMode[] {
    const { modes } = this.#adapter.monitor;
    return modes.filter((mode) => mode.refreshRate <= (this.#highestRates.get(sizeKey(mode)) ?? Infinity));
  }

  start(sizes: readonly Size[] | null, flags: number): number {
    const call = "startModeTest";
    const { monitor } = this.#adapter;
    check.flags(call, "flags", flags, DDSMT_ISTESTREQUIRED);
    if (this.#queue.length) fail("DDERR_CURRENTLYNOTAVAIL", call, "a test is running");
    if (!sizes?.length && !flags) {
      this.#highestRates.clear();
      return DD_OK;
    }
    const keys = new Set(sizes?.map(({ cx, cy }) => sizeKey({ width: cx, height: cy })));
    const queue = [...keys].filter((key) => !this.#highestRates.has(key)).flatMap((key) => {
      const modes = monitor.modes.filter((mode) => sizeKey(mode) === key && mode.format === monitor.mode.format);
      if (!modes.length) fail("DDERR_NOTFOUND", call, `the monitor has no mode of ${key}`);
      return modes.filter(({ refreshRate }) => refreshRate > SAFE_RATE).reverse();
    });
    if (!queue.length) return HRESULTS.DDERR_TESTFINISHED;
    if (flags) return HRESULTS.DDERR_NEWMODE;
    this.#modeBefore = monitor.mode;
    this.#show(call, queue);
    return DD_OK;
  }

  evaluate(flags: number): ModeEvaluation {
    const call = "evaluateMode";
    const [shown] = this.#queue;
    if (![0, DDEM_MODEPASSED, DDEM_MODEFAILED].includes(flags)) {
      check.refuse(call, "flags is not 0, DDEM_MODEPASSED or DDEM_MODEFAILED");
    }
    if (!shown) fail("DDERR_NOTFOUND", call, "no test is running");
    const left = (this.#deadline - this.#adapter.monitor.clock.now()) / 1000;
    const key = sizeKey(shown);
    if (!flags && left > 0) return { status: DD_OK, secondsUntilTimeout: Math.ceil(left) };
    const hasPassed = flags === DDEM_MODEPASSED && left > 0;
    this.#show(call, this.#queue.slice(1).filter((mode) => !hasPassed || sizeKey(mode) !== key));
    this.#highestRates.set(key, hasPassed ? shown.refreshRate : SAFE_RATE);
    return this.#queue.length
      ? { status: HRESULTS.DDERR_NEWMODE, secondsUntilTimeout: TIMEOUT_SECONDS }
      : { status: HRESULTS.DDERR_TESTFINISHED, secondsUntilTimeout: 0 };
  }

  #show(call: string, queue: DisplayMode[]): void {
    this.#adapter.setMode(call, queue[0] ?? this.#modeBefore);
    this.#queue = queue;
    this.#deadline = this.#adapter.monitor.clock.now() + 1000 * TIMEOUT_SECONDS;
  }
}
