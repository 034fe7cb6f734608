/** The sections that make one function into a Wasm module. */
import { I32_TYPE, unsigned } from "./encoding.ts";
import { PARAMETERS } from "./recorder.ts";

const MAGIC_AND_VERSION = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { custom: 0, type: 1, import: 2, function: 3, export: 7, code: 10 };
const ExternalKind = { function: 0, table: 1, memory: 2 };
const Limits = { minimumOnly: 0, sharedWithMaximum: 3 };
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
/** A part of the custom section "name". */
const FUNCTION_NAMES = 1;

const sized = (bytes: number[]): number[] => unsigned([], bytes.length).concat(bytes);
const text = (ascii: string): number[] => sized([...ascii].map((letter) => letter.charCodeAt(0)));
const section = (id: number, ...items: number[][]): number[] => [id].concat(sized([items.length].concat(...items)));

/** A module that imports `host.heap` and `host.kernels`, and exports `body` as `run`. Its type and index are both 0. */
export function wrapInModule(body: number[], label: string, pages: number): Uint8Array<ArrayBuffer> {
  const signature = [FUNCTION_TYPE, ...sized(Array(PARAMETERS).fill(I32_TYPE)), ...sized([I32_TYPE])];
  const memory = [ExternalKind.memory, Limits.sharedWithMaximum, ...unsigned([], pages), ...unsigned([], pages)];
  const table = [ExternalKind.table, FUNCTION_REFERENCE, Limits.minimumOnly, 0];
  // The body is long, so its section is begun by hand, and the body copied only once.
  const codeStart = [1, ...unsigned([], body.length)];
  const head = MAGIC_AND_VERSION.concat(
    section(Section.type, signature),
    section(Section.import, text("host").concat(text("heap"), memory), text("host").concat(text("kernels"), table)),
    section(Section.function, [0]),
    section(Section.export, [...text("run"), ExternalKind.function, 0]),
    unsigned([Section.code], codeStart.length + body.length),
    codeStart,
  );
  const names = [Section.custom].concat(sized(text("name").concat(section(FUNCTION_NAMES, [0, ...text(label)]))));
  const module = new Uint8Array(head.length + body.length + names.length);
  module.set(head);
  module.set(body, head.length);
  module.set(names, head.length + body.length);
  return module;
}
