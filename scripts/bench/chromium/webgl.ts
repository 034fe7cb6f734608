/** Draws one of the six basic scenes, whose draws all share a state, with WebGL. */
import { multiply } from "@softdx/core/mat4";
import { decodeArgb, FORMATS } from "@softdx/pixel-format";
import { glProjection } from "../scenes/drivers/gl_clip_space.ts";
import { converted } from "../scenes/recipes/textures.ts";
import { offsetsOf, type Renderer, type Scene, stageCount, type Texture } from "../scenes/scene.ts";
import { fragmentShader, vertexShader } from "./webgl_shaders.ts";

type Context = WebGL2RenderingContext;

function createContext(): Context {
  const gl = new OffscreenCanvas(1, 1).getContext("webgl2");
  if (!gl) throw new Error("Cannot measure WebGL: this browser has none");
  return gl;
}

/** What draws WebGL in this browser. */
export function webglRenderer(): string {
  const gl = createContext();
  return gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
}

/** Draws off screen, so that no frame is copied to the page. */
function bindTarget(gl: Context, { width, height }: Scene): void {
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  for (const [attachment, format] of [[gl.COLOR_ATTACHMENT0, gl.RGBA8], [gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24]]) {
    const buffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
    gl.renderbufferStorage(gl.RENDERBUFFER, format, width, height);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
  }
  gl.viewport(0, 0, width, height);
}

function bindProgram(gl: Context, scene: Scene): WebGLProgram {
  const program = gl.createProgram();
  const stages = stageCount(scene);
  for (const [type, write] of [[gl.VERTEX_SHADER, vertexShader], [gl.FRAGMENT_SHADER, fragmentShader]] as const) {
    const shader = gl.createShader(type)!;
    gl.shaderSource(shader, write(scene.draws[0].state, stages));
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
    throw new Error(`Cannot link: ${gl.getProgramInfoLog(program)}`);
  }
  gl.useProgram(program);
  gl.uniformMatrix4fv(gl.getUniformLocation(program, "projection"), false, glProjection(scene));
  for (let stage = 0; stage < stages; stage++) gl.uniform1i(gl.getUniformLocation(program, `map${stage}`), stage);
  return program;
}

function bindGeometry(gl: Context, program: WebGLProgram, { layout, vertices, indices }: Scene): void {
  for (const [target, data] of [[gl.ARRAY_BUFFER, vertices], [gl.ELEMENT_ARRAY_BUFFER, indices!]] as const) {
    gl.bindBuffer(target, gl.createBuffer());
    gl.bufferData(target, data, gl.STATIC_DRAW);
  }
  const { normal, color, texCoords, stride } = offsetsOf(layout);
  const bind = (name: string, size: number, offset: number, type: number = gl.FLOAT): void => {
    const location = gl.getAttribLocation(program, name);
    if (location < 0) return;
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, type, type !== gl.FLOAT, stride, offset);
  };
  bind("position", 3, 0);
  bind("normal", 3, normal);
  bind("color", 4, color, gl.UNSIGNED_BYTE);
  texCoords.forEach((offset, set) => bind(`uv${set}`, 2, offset));
}

function createTexture(gl: Context, { levels }: Texture): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_NEAREST);
  converted(levels, FORMATS.A8B8G8R8).forEach(({ width, height, bits }, level) =>
    gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, bits)
  );
  return texture;
}

export function openWebgl(scene: Scene): Renderer {
  const { width, height, draws, view } = scene;
  const [{ state }] = draws;
  const gl = createContext();
  const program = bindProgram(gl, scene);
  const textures = scene.textures.map((texture) => createTexture(gl, texture));
  const modelViewLocation = gl.getUniformLocation(program, "modelView");
  const modelView = new Float32Array(16);
  bindTarget(gl, scene);
  bindGeometry(gl, program, scene);
  gl.clearColor(...scene.clearColor, 1);
  gl.disable(gl.DITHER);
  gl.enable(gl.DEPTH_TEST);
  gl.depthFunc(gl.LEQUAL);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  if (state.cull === "back") gl.enable(gl.CULL_FACE);
  if (state.blend === "alpha") gl.enable(gl.BLEND);

  function read(width: number, height: number): Uint8Array {
    const bits = new Uint8Array(4 * width * height);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bits);
    return bits;
  }

  return {
    frame() {
      gl.depthMask(true);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      gl.depthMask(state.depthWrite);
      for (const draw of draws) {
        gl.uniformMatrix4fv(modelViewLocation, false, multiply(draw.world, view, modelView));
        draw.textures.forEach((texture, stage) => {
          gl.activeTexture(gl.TEXTURE0 + stage);
          gl.bindTexture(gl.TEXTURE_2D, textures[texture]);
        });
        gl.drawElements(gl.TRIANGLES, draw.indexCount, gl.UNSIGNED_INT, 4 * draw.firstIndex);
      }
      read(1, 1); // Chromium's finish() does not wait.
    },
    pixels: () => decodeArgb({ format: FORMATS.A8B8G8R8, width, height, pitch: 4 * width, bits: read(width, height) }),
    close: () => gl.getExtension("WEBGL_lose_context")?.loseContext(),
  };
}
