/** Draws a scene with OpenGL on Mesa's llvmpipe. Only one may be open at a time. */
import { multiply } from "@softdx/core/mat4";
import { decodeArgb, FORMATS } from "@softdx/pixel-format";
import { DEFAULT_STATE, offsetsOf, stageCount } from "../scene.ts";
import type { Draw, Program, Renderer, Scene, Texture } from "../scene.ts";
import { glProjection } from "./gl_clip_space.ts";
import { enable, trackStates } from "./llvmpipe_states.ts";
import { addressOf, GL, gl } from "./osmesa.ts";

const COMPRESSED = new Map([[FORMATS.DXT1, GL.DXT1], [FORMATS.DXT3, GL.DXT3], [FORMATS.DXT5, GL.DXT5]]);
/** Mesa keeps a pointer to its window, which the driver never draws to. */
const WINDOW = new Uint32Array(1);

const cString = (text: string): Uint8Array => new TextEncoder().encode(`${text}\0`);

/** Draws off screen, because glFinish on OSMesa's own buffer would add a copy to every frame. */
function bindTarget({ width, height, bitsPerPixel, draws }: Scene): void {
  const name = new Int32Array(1);
  const hasStencil = draws.some(({ state }) => state.stencil !== "none");
  const [color, depth] = bitsPerPixel === 16 ? [GL.RGB565, GL.DEPTH_COMPONENT16] : [GL.RGBA8, GL.DEPTH_COMPONENT24];
  const second = hasStencil ? [GL.DEPTH_STENCIL_ATTACHMENT, GL.DEPTH24_STENCIL8] : [GL.DEPTH_ATTACHMENT, depth];
  gl.glGenFramebuffers(1, name);
  gl.glBindFramebuffer(GL.FRAMEBUFFER, name[0]);
  for (const [attachment, format] of [[GL.COLOR_ATTACHMENT0, color], second]) {
    gl.glGenRenderbuffers(1, name);
    gl.glBindRenderbuffer(GL.RENDERBUFFER, name[0]);
    gl.glRenderbufferStorage(GL.RENDERBUFFER, format, width, height);
    gl.glFramebufferRenderbuffer(GL.FRAMEBUFFER, attachment, GL.RENDERBUFFER, name[0]);
  }
  gl.glViewport(0, 0, width, height);
}

function bindGeometry({ layout, vertices, indices }: Scene): void {
  if (indices) {
    for (
      const [target, name, data] of [[GL.ARRAY_BUFFER, 1, vertices], [GL.ELEMENT_ARRAY_BUFFER, 2, indices]] as const
    ) {
      gl.glBindBuffer(target, name);
      gl.glBufferData(target, BigInt(data.byteLength), data, GL.STATIC_DRAW);
    }
  }
  const { normal, color, texCoords, stride } = offsetsOf(layout);
  const base = indices ? 0n : addressOf(vertices);
  for (const array of [GL.VERTEX_ARRAY, GL.COLOR_ARRAY]) gl.glEnableClientState(array);
  if (!layout.pretransformed) gl.glEnableClientState(GL.NORMAL_ARRAY);
  gl.glVertexPointer(3, GL.FLOAT, stride, base);
  gl.glNormalPointer(GL.FLOAT, stride, base + BigInt(normal));
  gl.glColorPointer(GL.BGRA, GL.UNSIGNED_BYTE, stride, base + BigInt(color));
  texCoords.forEach((offset, set) => {
    gl.glClientActiveTexture(GL.TEXTURE0 + set);
    gl.glEnableClientState(GL.TEXTURE_COORD_ARRAY);
    gl.glTexCoordPointer(layout.texCoords[set], GL.FLOAT, stride, base + BigInt(offset));
  });
}

/** Mesa has no paletted textures, so those are expanded here, before any timing. */
function uploadTexture(name: number, { levels }: Texture, filter: Scene["filter"]): void {
  const minFilter = filter === "trilinear" ? GL.LINEAR_MIPMAP_LINEAR : GL.LINEAR_MIPMAP_NEAREST;
  gl.glBindTexture(GL.TEXTURE_2D, name);
  gl.glTexParameteri(GL.TEXTURE_2D, GL.MIN_FILTER, levels.length > 1 ? minFilter : GL.LINEAR);
  gl.glTexParameteri(GL.TEXTURE_2D, GL.MAX_LEVEL, levels.length - 1);
  levels.forEach((pixels, level) => {
    const { width, height, format, bits } = pixels;
    const compressed = COMPRESSED.get(format);
    if (compressed) gl.glCompressedTexImage2D(GL.TEXTURE_2D, level, compressed, width, height, 0, bits.length, bits);
    else {gl.glTexImage2D(
        GL.TEXTURE_2D,
        level,
        GL.RGBA8,
        width,
        height,
        0,
        GL.BGRA,
        GL.UNSIGNED_BYTE,
        decodeArgb(pixels),
      );}
  });
}

/** Sets the shaders, and returns the function that sets a draw's uniforms. */
function bindProgram(scene: Scene, { glslVertex, glslFragment }: Program): (draw: Draw) => void {
  const program = gl.glCreateProgram();
  for (const [type, text] of [[GL.VERTEX_SHADER, glslVertex], [GL.FRAGMENT_SHADER, glslFragment]] as const) {
    const shader = gl.glCreateShader(type);
    const source = cString(text);
    gl.glShaderSource(shader, 1, BigUint64Array.of(addressOf(source)), null);
    gl.glCompileShader(shader);
    gl.glAttachShader(program, shader);
  }
  gl.glLinkProgram(program);
  gl.glUseProgram(program);
  const locate = (name: string): number => gl.glGetUniformLocation(program, cString(name));
  for (let stage = 0; stage < stageCount(scene); stage++) gl.glUniform1i(locate(`map${stage}`), stage);
  const locations = new Map(scene.draws[0].uniforms?.map(([name]) => [name, locate(name)]));
  return ({ uniforms = [] }) => {
    for (const [name, vectors] of uniforms) gl.glUniform4fv(locations.get(name)!, vectors.length / 4, vectors);
  };
}

export function openLlvmpipe(scene: Scene): Renderer {
  const { width, height, layout, indices, vertexFrames, view, draws, program } = scene;
  const context = gl.OSMesaCreateContextExt(GL.RGBA, 0, 0, 0, null);
  if (!gl.OSMesaMakeCurrent(context, WINDOW, GL.UNSIGNED_BYTE, 1, 1)) throw new Error("Cannot open an OSMesa context");
  bindTarget(scene);
  bindGeometry(scene);
  scene.textures.forEach((texture, i) => uploadTexture(i + 1, texture, scene.filter));
  gl.glMatrixMode(GL.PROJECTION);
  gl.glLoadMatrixf(glProjection(scene));
  gl.glMatrixMode(GL.MODELVIEW);
  gl.glClearColor(...scene.clearColor, 1);
  const setState = trackStates(view);
  const setUniforms = program && bindProgram(scene, program);
  const bound = new Array<number>(stageCount(scene)).fill(0);
  const modelView = new Float32Array(16);
  // A clear obeys the write masks.
  const clearState = { ...(draws.at(-1)?.state ?? DEFAULT_STATE), depthWrite: true, colorWrite: true };
  let frameCount = 0;

  function bind(stage: number, name: number): void {
    if (name === bound[stage]) return;
    gl.glActiveTexture(GL.TEXTURE0 + stage);
    gl.glBindTexture(GL.TEXTURE_2D, name);
    if (!name || !bound[stage]) enable(GL.TEXTURE_2D, name > 0);
    bound[stage] = name;
  }

  function refill(turn: number): void {
    const vertices = vertexFrames?.[turn % vertexFrames.length];
    if (vertices) gl.glBufferData(GL.ARRAY_BUFFER, BigInt(vertices.length), vertices, GL.STREAM_DRAW);
    scene.textures.forEach(({ frames }, i) => {
      if (!frames) return;
      const { width, height, bits } = frames[turn % frames.length];
      bind(0, i + 1);
      gl.glTexSubImage2D(GL.TEXTURE_2D, 0, 0, 0, width, height, GL.BGRA, GL.UNSIGNED_BYTE, bits);
    });
  }

  function issue(draw: Draw): void {
    const { firstVertex, vertexCount, firstIndex, indexCount } = draw;
    const lastVertex = firstVertex + vertexCount - 1;
    setState(draw.state);
    for (let stage = 0; stage < bound.length; stage++) bind(stage, (draw.textures[stage] ?? -1) + 1);
    if (!layout.pretransformed) gl.glLoadMatrixf(multiply(draw.world, view, modelView));
    setUniforms?.(draw);
    if (!indices) return gl.glDrawArrays(GL.TRIANGLE_STRIP, firstVertex, vertexCount);
    gl.glDrawRangeElements(GL.TRIANGLES, firstVertex, lastVertex, indexCount, GL.UNSIGNED_INT, BigInt(4 * firstIndex));
  }

  return {
    frame() {
      refill(frameCount++);
      setState(clearState);
      gl.glClear(GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT);
      draws.forEach(issue);
      gl.glFinish();
    },
    pixels() {
      const pixels = new Uint32Array(width * height);
      gl.glReadPixels(0, 0, width, height, GL.BGRA, GL.UNSIGNED_BYTE, pixels);
      const error = gl.glGetError();
      if (error) throw new Error(`OpenGL reported error 0x${error.toString(16)}`);
      return pixels;
    },
    close: () => gl.OSMesaDestroyContext(context),
  };
}
