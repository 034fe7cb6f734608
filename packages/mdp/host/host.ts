import { type Guid, parseGuid } from "@softdx/core";
import { hex } from "@softdx/core/internal";
import { MDP_ERR_RENDER_UNKNOWN, MDP_INTERFACE_VERSION, MDP_VERSION_MAJOR } from "../constants.ts";
import { callPlugin, MdpError, type MdpErrorCode, toResult } from "../error.ts";
import type { MdpPluginRenderer, MdpRenderer, MdpRenderInfo } from "../renderer.ts";
import { ALL_PAIRS } from "../screen.ts";
import { adapt, checkRenderer } from "./adapter.ts";
import { detectCpuFlags } from "./cpu_flags.ts";
import { findDescriptor, importModule, type MdpHostServices, type MdpPlugin } from "./plugin.ts";

interface Registration {
  /** The renderer as callers see it. */
  front: MdpRenderer;
  render(info: MdpRenderInfo): void;
  owner: Loaded | null;
}

interface Loaded {
  uuid: Guid;
  plugin: MdpPlugin;
}

/** Loads plugins and keeps their renderers by tag. Its methods throw {@linkcode MdpError}, and then change nothing. */
export class MdpHost {
  /** The version of the interface that the host implements. */
  readonly interfaceVersion: number = MDP_INTERFACE_VERSION;
  /** The `MDP_CPUFLAG_*` bits that plugins may require. */
  readonly cpuFlags: number;
  readonly #renderers = new Map<string, Registration>();
  readonly #plugins = new Map<Guid, Loaded>();

  /** Starts with these renderers, such as `RENDERERS`. The CPU flags are the runtime's unless given. */
  constructor(renderers: Iterable<MdpPluginRenderer> = [], cpuFlags: number = detectCpuFlags()) {
    this.cpuFlags = cpuFlags;
    for (const renderer of renderers) this.register(renderer);
  }

  /** Checks and initialises a plugin, given as its descriptor or its module. Returns the descriptor. */
  load(plugin: MdpPlugin | { mdp: MdpPlugin }): MdpPlugin {
    return this.#start(findDescriptor(plugin, "the plugin"));
  }

  /** Imports a plugin's module from a URL or path, and loads it. The module runs with the program's permissions. */
  async loadUrl(url: string | URL): Promise<MdpPlugin> {
    return this.#start(findDescriptor(await importModule(url), `${url}`));
  }

  /** Ends a plugin, given as its descriptor or UUID, and removes its renderers. It is gone even if its `end` fails. */
  unload(plugin: MdpPlugin | string): void {
    const uuid = checkUuid(typeof plugin === "string" ? plugin : plugin?.uuid, "unload the plugin");
    const loaded = this.#plugins.get(uuid);
    if (!loaded) throw new MdpError("MDP_ERR_INVALID_PARAMETERS", `Cannot unload ${uuid}: it is not loaded`);
    try {
      callPlugin(`end ${nameOf(loaded.plugin)}`, "MDP_ERR_UNKNOWN", () => loaded.plugin.end?.());
    } finally {
      this.#forget(loaded);
    }
  }

  /** The plugins that are loaded, oldest first. */
  plugins(): MdpPlugin[] {
    return [...this.#plugins.values()].map(({ plugin }) => plugin);
  }

  /** Adds a renderer that belongs to no plugin. Returns it as {@linkcode find} does. */
  register(renderer: MdpPluginRenderer): MdpRenderer {
    return this.#register(renderer, null);
  }

  /** Removes a renderer. */
  unregister(tag: string): void {
    this.#registration(tag, "unregister");
    this.#renderers.delete(keyOf(tag));
  }

  /** The renderers, oldest first, as {@linkcode find} returns them. */
  list(): MdpRenderer[] {
    return [...this.#renderers.values()].map(({ front }) => front);
  }

  /** The renderer with a tag in any letter case, or `null`. Its `blit` takes all nine pairs of modes, and any pitch. */
  find(tag: string): MdpRenderer | null {
    return this.#renderers.get(keyOf(tag))?.front ?? null;
  }

  /** Draws a frame as `find(tag).blit` does, but throws an error that names the cause where that returns a code. */
  render(tag: string, renderInfo: MdpRenderInfo): void {
    this.#registration(tag, "render with").render(renderInfo);
  }

  /** Unloads every plugin, newest first. If any `end` fails, throws the first failure after the rest have ended. */
  close(): void {
    const failures = [];
    for (const uuid of [...this.#plugins.keys()].reverse()) {
      try {
        this.unload(uuid);
      } catch (failure) {
        failures.push(failure);
      }
    }
    if (failures.length) throw failures[0];
  }

  #start(plugin: MdpPlugin): MdpPlugin {
    const action = `load ${nameOf(plugin)}`;
    const refuse = (code: MdpErrorCode, cause: string): never => {
      throw new MdpError(code, `Cannot ${action}: ${cause}`);
    };
    const [major, hostMajor] = [plugin.interfaceVersion, this.interfaceVersion].map(MDP_VERSION_MAJOR);
    if (major !== hostMajor) {
      refuse("MDP_ERR_INCORRECT_MAJOR_VERSION", `it is for interface version ${major}, and the host has ${hostMajor}`);
    }
    const missing = (plugin.cpuFlagsRequired ?? 0) & ~this.cpuFlags;
    if (missing) refuse("MDP_ERR_NEEDS_CPUFLAGS", `it requires CPU flags ${hex(missing)}`);
    const uuid = checkUuid(plugin.uuid, action);
    const twin = this.#plugins.get(uuid);
    const loaded = { uuid, plugin };
    if (twin) refuse("MDP_ERR_DUPLICATE_UUID", `${nameOf(twin.plugin)} is loaded with the same UUID, ${uuid}`);
    if (typeof plugin.init !== "function") refuse("MDP_ERR_INVALID_PARAMETERS", "init is not a function");
    this.#plugins.set(uuid, loaded);
    try {
      callPlugin(action, "MDP_ERR_UNKNOWN", () => plugin.init(this.#servicesFor(loaded)));
    } catch (error) {
      this.#forget(loaded);
      throw error;
    }
    return plugin;
  }

  #servicesFor(owner: Loaded): MdpHostServices {
    const refuse = (action: string, cause: string): never => {
      throw new MdpError("MDP_ERR_INVALID_PARAMETERS", `Cannot ${action}: ${nameOf(owner.plugin)} ${cause}`);
    };
    return {
      interfaceVersion: this.interfaceVersion,
      cpuFlags: this.cpuFlags,
      register: (renderer) => {
        if (this.#plugins.get(owner.uuid) !== owner) refuse("register a renderer", "is not loaded");
        this.#register(renderer, owner);
      },
      unregister: (tag) => {
        if (this.#registration(tag, "unregister").owner !== owner) refuse(`unregister ${tag}`, "did not register it");
        this.unregister(tag);
      },
    };
  }

  #forget(loaded: Loaded): void {
    this.#plugins.delete(loaded.uuid);
    for (const [key, { owner }] of this.#renderers) if (owner === loaded) this.#renderers.delete(key);
  }

  #register(renderer: MdpPluginRenderer, owner: Loaded | null): MdpRenderer {
    checkRenderer(renderer);
    const { tag, scale, data } = renderer;
    const key = keyOf(tag);
    const render = adapt(renderer, this.cpuFlags);
    if (this.#renderers.has(key)) {
      throw new MdpError("MDP_ERR_RENDER_DUPLICATE_TAG", `Cannot register ${tag}: a renderer has that tag already`);
    }
    // A caller may keep the front after the plugin has ended, and must not reach the plugin through it.
    const blit = (info: MdpRenderInfo): number =>
      this.find(tag) === front ? toResult(() => render(info)) : -MDP_ERR_RENDER_UNKNOWN;
    const front: MdpRenderer = Object.freeze({ blit, tag, scale, flags: ALL_PAIRS, data });
    this.#renderers.set(key, { front, render, owner });
    return front;
  }

  #registration(tag: string, action: string): Registration {
    const registration = this.#renderers.get(keyOf(tag));
    if (registration) return registration;
    throw new MdpError("MDP_ERR_RENDER_UNKNOWN", `Cannot ${action} ${tag}: no renderer has that tag`);
  }
}

function keyOf(tag: string): string {
  return String(tag).toLowerCase();
}

function nameOf(plugin: MdpPlugin): string {
  return plugin.desc?.name ?? "the plugin";
}

function checkUuid(uuid: string, action: string): Guid {
  try {
    return parseGuid(uuid);
  } catch (cause) {
    throw new MdpError("MDP_ERR_INVALID_PARAMETERS", `Cannot ${action}: ${JSON.stringify(uuid)} is not a UUID`, {
      cause,
    });
  }
}
