import { check } from "../checks.ts";
import * as d3dx from "../constants.ts";

/** What `D3DX_DEFAULT` means wherever pixels are loaded. */
const DEFAULT_FILTER: number = d3dx.D3DX_FILTER_TRIANGLE | d3dx.D3DX_FILTER_DITHER;

/** The bits of a filter that hold `D3DX_FILTER_NONE`, `POINT`, `LINEAR`, `TRIANGLE` or `BOX`. */
export const KERNEL_MASK = 0xffff;

/** `filter` with `D3DX_DEFAULT` replaced by `fallback`. Throws unless it names one kernel. */
export function checkedFilter(filter: number, call: string, argument = "filter", fallback = DEFAULT_FILTER): number {
  if (filter >>> 0 === d3dx.D3DX_DEFAULT) return fallback;
  const kernel = filter & KERNEL_MASK;
  if (kernel >= d3dx.D3DX_FILTER_NONE && kernel <= d3dx.D3DX_FILTER_BOX) return filter;
  check.refuse(call, `${argument} is ${filter}, and needs one of D3DX_FILTER_NONE, POINT, LINEAR, TRIANGLE and BOX`);
}
