import { preprocessShader, type SourceOptions, type SourceText } from "@softdx/shader";
import { compileHlsl } from "@softdx/shader/hlsl";
import { check } from "../checks.ts";
import {
  D3DXSHADER_AVOID_FLOW_CONTROL,
  D3DXSHADER_PACKMATRIX_COLUMNMAJOR,
  D3DXSHADER_PACKMATRIX_ROWMAJOR,
  D3DXSHADER_PREFER_FLOW_CONTROL,
} from "../constants.ts";
import { type D3DXConstantTable, D3DXGetShaderConstantTable } from "./constant_table.ts";
import { type D3DXInclude, type D3DXMacro, readSource, sourceOptions } from "./source.ts";

/** What compiling gives. */
export interface CompiledShader {
  /** The tokens, for `createVertexShader` or `createPixelShader`. */
  shader: Uint32Array;
  /** Sets the shader's uniforms by name. */
  constantTable: D3DXConstantTable;
}

/**
 * Compiles one function of HLSL or `.fx` source. Errors name the line and column. The flags for matrix packing and
 * flow control count; the others do not change what a shader draws here.
 */
export function D3DXCompileShader(
  srcData: SourceText,
  defines: readonly D3DXMacro[] | null,
  include: D3DXInclude | null,
  functionName: string,
  profile: string,
  flags = 0,
): CompiledShader {
  return compile(srcData, sourceOptions(defines, include), functionName, profile, flags);
}

/** Compiles one function of a file. Without `include`, included files are read from its folder. */
export function D3DXCompileShaderFromFile(
  srcFile: string,
  defines: readonly D3DXMacro[] | null,
  include: D3DXInclude | null,
  functionName: string,
  profile: string,
  flags = 0,
): CompiledShader {
  return compile(...readSource(srcFile, defines, include), functionName, profile, flags);
}

/** The source with its includes read and its macros expanded. */
export function D3DXPreprocessShader(
  srcData: SourceText,
  defines: readonly D3DXMacro[] | null = null,
  include: D3DXInclude | null = null,
): string {
  return preprocessShader(srcData, sourceOptions(defines, include));
}

function compile(
  source: SourceText,
  options: SourceOptions,
  entry: string,
  profile: string,
  flags: number,
): CompiledShader {
  const rowMajor = (flags & D3DXSHADER_PACKMATRIX_ROWMAJOR) !== 0;
  if (rowMajor && flags & D3DXSHADER_PACKMATRIX_COLUMNMAJOR) {
    check.refuse("compile shader", "flags ask for both row and column packing");
  }
  const flowControl = flags & D3DXSHADER_AVOID_FLOW_CONTROL
    ? "avoid"
    : flags & D3DXSHADER_PREFER_FLOW_CONTROL
    ? "prefer"
    : undefined;
  const shader = compileHlsl(source, { ...options, entry, profile, rowMajor, flowControl });
  return { shader, constantTable: D3DXGetShaderConstantTable(shader) as D3DXConstantTable };
}
