import { isReference } from "../../document/references.ts";
import { quote } from "../../document/source.ts";
import { createXAnimation } from "../create.ts";
import { type Channel, CHANNELS, rotationFromFile } from "../keys.ts";
import type { XAnimation, XFrame, XKeys } from "../types.ts";
import { Data } from "./data.ts";

/** By `keyType`. The SDK's help says 3 for matrices, and its exporters write 4. */
const CHANNEL_OF: Channel[] = ["rotation", "scale", "position", "matrix", "matrix"];

function readKeys(data: Data, channel: Channel): XKeys {
  const flat = data.numbers(1, "keys");
  const { width } = CHANNELS[channel];
  const most = Math.floor(flat.length / (2 + width));
  const times = new Float64Array(most);
  const values = new Float32Array(width * most);
  let count = 0;
  for (let at = 0; at < flat.length; at += 2 + flat[at + 1], count++) {
    if (!(flat[at + 1] >= width && at + 2 + width <= flat.length)) {
      throw data.fault(`a ${channel} key has ${flat[at + 1]} values, not ${width}`);
    }
    // Exporters write times before zero as they are, though the template says DWORD.
    times[count] = flat[at] % 1 ? flat[at] : flat[at] | 0;
    for (let i = 0; i < width; i++) values[width * count + i] = flat[at + 2 + i];
    if (channel === "rotation") rotationFromFile(values, width * count);
  }
  return { times: times.subarray(0, count), values: data.finite(values.subarray(0, width * count)) };
}

/** One list in order of time from several in any order. */
function merge(lists: XKeys[], width: number): XKeys | null {
  const [{ times, values }] = lists;
  if (lists.length === 1 && times.every((time, i) => i === 0 || times[i - 1] <= time)) {
    return times.length > 0 ? { times, values } : null;
  }
  const keys = lists.flatMap(({ times, values }) =>
    [...times].map((time, i) => ({ time, key: [...values.subarray(width * i, width * (i + 1))] }))
  ).sort((a, b) => a.time - b.time);
  if (keys.length === 0) return null;
  return {
    times: Float64Array.from(keys, ({ time }) => time),
    values: Float32Array.from(keys.flatMap(({ key }) => key)),
  };
}

/** `frameOf` is told whether the frame is written inside the animation, as Retained Mode allows. */
export function readAnimation(data: Data, frameOf: (data: Data, inline: boolean) => XFrame): XAnimation {
  const animation = createXAnimation(data.named);
  const keys = new Map<Channel, XKeys[]>();
  for (const entry of data.object.children) {
    const object = isReference(entry) ? entry.target : entry;
    const child = object && new Data(object, data.source);
    if (child?.type === "AnimationKey") {
      const keyType = child.number("keyType");
      const channel = CHANNEL_OF[keyType];
      if (channel) {
        const list = keys.get(channel) ?? [];
        keys.set(channel, list);
        list.push(readKeys(child, channel));
      } else {
        child.warn(`keys of type ${keyType} are not played`);
        animation.extras.push(child.object);
      }
    } else if (child?.type === "AnimationOptions") {
      animation.options = { closed: child.number("openclosed") === 0, spline: child.number("positionquality") === 0 };
    } else if (child?.type === "Frame") {
      animation.frame = frameOf(child, !isReference(entry));
      animation.target = animation.frame.name;
    } else if (!isReference(entry)) animation.extras.push(entry);
    else if (!animation.frame) {
      animation.target = entry.name;
      data.warn(`the file has no frame ${quote(entry.name)}`);
    }
  }
  for (const [channel, lists] of keys) animation[channel] = merge(lists, CHANNELS[channel].width);
  return animation;
}
