/** The OpenGL that the llvmpipe driver needs, from Mesa's libOSMesa. Set LP_NUM_THREADS before the process starts. */

const INT = "i32";
const FLOAT = "f32";
const BOOL = "u8";
const DATA = "buffer";
const SIZE = "usize";

const gives = <const Result, const Parameters extends Deno.NativeType[]>(
  result: Result,
  ...parameters: Parameters
) => ({
  parameters,
  result,
});
const takes = <const Parameters extends Deno.NativeType[]>(...parameters: Parameters) => gives("void", ...parameters);

// deno-fmt-ignore
export const gl = Deno.dlopen("libOSMesa.so.8", {
  OSMesaCreateContextExt: gives("pointer", INT, INT, INT, INT, "pointer"),
  OSMesaMakeCurrent: gives(BOOL, "pointer", DATA, INT, INT, INT), OSMesaDestroyContext: takes("pointer"),

  glGenFramebuffers: takes(INT, DATA), glBindFramebuffer: takes(INT, INT),
  glGenRenderbuffers: takes(INT, DATA), glBindRenderbuffer: takes(INT, INT),
  glRenderbufferStorage: takes(INT, INT, INT, INT), glFramebufferRenderbuffer: takes(INT, INT, INT, INT),

  glBindBuffer: takes(INT, INT), glBufferData: takes(INT, SIZE, DATA, INT), glEnableClientState: takes(INT),
  glVertexPointer: takes(INT, INT, INT, SIZE), glNormalPointer: takes(INT, INT, SIZE),
  glColorPointer: takes(INT, INT, INT, SIZE), glTexCoordPointer: takes(INT, INT, INT, SIZE),
  glClientActiveTexture: takes(INT),

  glActiveTexture: takes(INT), glBindTexture: takes(INT, INT), glTexParameteri: takes(INT, INT, INT),
  glTexImage2D: takes(INT, INT, INT, INT, INT, INT, INT, INT, DATA),
  glTexSubImage2D: takes(INT, INT, INT, INT, INT, INT, INT, INT, DATA),
  glCompressedTexImage2D: takes(INT, INT, INT, INT, INT, INT, INT, DATA),

  glEnable: takes(INT), glDisable: takes(INT), glDepthFunc: takes(INT), glDepthMask: takes(BOOL),
  glColorMask: takes(BOOL, BOOL, BOOL, BOOL), glCullFace: takes(INT), glBlendFunc: takes(INT, INT),
  glAlphaFunc: takes(INT, FLOAT), glStencilFunc: takes(INT, INT, INT), glStencilOp: takes(INT, INT, INT),
  glFogf: takes(INT, FLOAT), glFogfv: takes(INT, DATA), glLightfv: takes(INT, INT, DATA),
  glLightModeli: takes(INT, INT), glLightModelfv: takes(INT, DATA),
  glMaterialf: takes(INT, INT, FLOAT), glMaterialfv: takes(INT, INT, DATA),
  glMatrixMode: takes(INT), glLoadMatrixf: takes(DATA), glViewport: takes(INT, INT, INT, INT),

  glCreateProgram: gives(INT), glCreateShader: gives(INT, INT), glShaderSource: takes(INT, INT, DATA, DATA),
  glCompileShader: takes(INT), glAttachShader: takes(INT, INT), glLinkProgram: takes(INT), glUseProgram: takes(INT),
  glGetUniformLocation: gives(INT, INT, DATA), glUniform1i: takes(INT, INT), glUniform4fv: takes(INT, INT, DATA),

  glClearColor: takes(FLOAT, FLOAT, FLOAT, FLOAT), glClear: takes(INT), glDrawArrays: takes(INT, INT, INT),
  glDrawRangeElements: takes(INT, INT, INT, INT, INT, SIZE), glFinish: takes(),
  glReadPixels: takes(INT, INT, INT, INT, INT, INT, DATA), glGetError: gives(INT),
}).symbols;

// deno-fmt-ignore
export const GL = {
  ONE: 1, TRIANGLES: 4, TRIANGLE_STRIP: 5, DEPTH_BUFFER_BIT: 0x100, STENCIL_BUFFER_BIT: 0x400, COLOR_BUFFER_BIT: 0x4000,
  LEQUAL: 0x203, NOTEQUAL: 0x205, GEQUAL: 0x206, ALWAYS: 0x207, SRC_ALPHA: 0x302, ONE_MINUS_SRC_ALPHA: 0x303,
  FRONT: 0x404, BACK: 0x405, FRONT_AND_BACK: 0x408, CULL_FACE: 0xb44, LIGHTING: 0xb50, LOCAL_VIEWER: 0xb51,
  LIGHT_MODEL_AMBIENT: 0xb53, COLOR_MATERIAL: 0xb57, FOG: 0xb60, FOG_START: 0xb63, FOG_END: 0xb64, FOG_MODE: 0xb65,
  FOG_COLOR: 0xb66, DEPTH_TEST: 0xb71, STENCIL_TEST: 0xb90, ALPHA_TEST: 0xbc0, DITHER: 0xbd0, BLEND: 0xbe2,
  TEXTURE_2D: 0xde1, DIFFUSE: 0x1201, SPECULAR: 0x1202, POSITION: 0x1203, UNSIGNED_BYTE: 0x1401, UNSIGNED_INT: 0x1405,
  FLOAT: 0x1406, SHININESS: 0x1601, MODELVIEW: 0x1700, PROJECTION: 0x1701, RGBA: 0x1908, KEEP: 0x1e00, LINEAR: 0x2601,
  LINEAR_MIPMAP_NEAREST: 0x2701, LINEAR_MIPMAP_LINEAR: 0x2703, MIN_FILTER: 0x2801, LIGHT0: 0x4000, RGBA8: 0x8058,
  VERTEX_ARRAY: 0x8074, NORMAL_ARRAY: 0x8075, COLOR_ARRAY: 0x8076, TEXTURE_COORD_ARRAY: 0x8078, BGRA: 0x80e1,
  MAX_LEVEL: 0x813d, DEPTH_COMPONENT16: 0x81a5, DEPTH_COMPONENT24: 0x81a6, COLOR_CONTROL: 0x81f8,
  SEPARATE_SPECULAR: 0x81fa, DEPTH_STENCIL_ATTACHMENT: 0x821a, DXT1: 0x83f1, DXT3: 0x83f2, DXT5: 0x83f3,
  TEXTURE0: 0x84c0, INCR_WRAP: 0x8507, DECR_WRAP: 0x8508, ARRAY_BUFFER: 0x8892, ELEMENT_ARRAY_BUFFER: 0x8893,
  STREAM_DRAW: 0x88e0, STATIC_DRAW: 0x88e4, DEPTH24_STENCIL8: 0x88f0, FRAGMENT_SHADER: 0x8b30, VERTEX_SHADER: 0x8b31,
  COLOR_ATTACHMENT0: 0x8ce0, DEPTH_ATTACHMENT: 0x8d00, FRAMEBUFFER: 0x8d40, RENDERBUFFER: 0x8d41, RGB565: 0x8d62,
} as const;

// By default glibc hands llvmpipe's bins back to the kernel after each frame, and faulting them in again makes scenes
// of many triangles up to three times slower. Keeping the heap makes the baseline fair.
const M_TRIM_THRESHOLD = -1;
const M_TOP_PAD = -2;
const { mallopt } = Deno.dlopen("libc.so.6", { mallopt: takes(INT, INT) }).symbols;
mallopt(M_TRIM_THRESHOLD, 2 ** 31 - 1);
mallopt(M_TOP_PAD, 2 ** 28);

export function addressOf(bytes: Uint8Array): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
}
