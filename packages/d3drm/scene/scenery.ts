import type { DirectDrawSurface } from "@softdx/ddraw";
import { D3DRMFOG_LINEAR, D3DRMFOGMETHOD_ANY } from "../constants.ts";
import type { Direct3DRMTexture } from "../texture/texture.ts";

/** The background and fog of a scene, which its root frame keeps. */
export class Scenery {
  background = 0xff000000;
  backgroundImage: Direct3DRMTexture | null = null;
  backgroundDepth: DirectDrawSurface | null = null;
  fogEnable = false;
  fogColor = 0xffffffff;
  fogMode: number = D3DRMFOG_LINEAR;
  fogMethod: number = D3DRMFOGMETHOD_ANY;
  fogStart = 1;
  fogEnd = 100;
  fogDensity = 1;
}
