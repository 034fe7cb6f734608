/**
 * Direct3D Retained Mode: a scene graph of frames, meshes, lights and animations, drawn on the CPU.
 *
 * ```ts
 * import { D3DRMLIGHT_AMBIENT, Direct3DRMCreate } from "@softdx/d3drm";
 * import { assertEquals } from "@std/assert";
 *
 * using rm = Direct3DRMCreate();
 * using scene = rm.createFrame();
 * using camera = rm.createFrame(scene);
 * camera.setPosition(scene, 0, 0, -5);
 * scene.addLight(rm.createLightRGB(D3DRMLIGHT_AMBIENT, 1, 1, 1));
 *
 * using triangle = rm.createMeshBuilder();
 * triangle.addFaces([{ x: -1, y: -1, z: 0 }, { x: 0, y: 1, z: 0 }, { x: 1, y: -1, z: 0 }], null, [3, 0, 1, 2]);
 * triangle.setColorRGB(1, 0, 0);
 * scene.addVisual(triangle);
 *
 * using device = rm.createDevice(64, 64);
 * using viewport = rm.createViewport(device, camera, 0, 0, 64, 64);
 * rm.tick(1);
 * const { bits, pitch } = device.getDirect3DDevice2().getRenderTarget().lock();
 * assertEquals([...bits.subarray(32 * pitch + 32 * 4).subarray(0, 3)], [0, 0, 255]);
 * assertEquals(viewport.pick(32, 32)[0].visual, triangle);
 * ```
 *
 * @module
 */
export { DirectXError, IID_IUnknown } from "@softdx/core";
export { type D3DRMAnimationKey, Direct3DRMAnimation } from "./animation/animation.ts";
export { Direct3DRMAnimationSet } from "./animation/animation_set.ts";
export { Direct3DRMInterpolator } from "./animation/interpolator.ts";
export * from "./class_ids.ts";
export * from "./constants.ts";
export { Direct3DRMCreate } from "./create.ts";
export { Direct3DRM } from "./direct3drm.ts";
export type { D3DRMLoadCallback } from "./files/load_all.ts";
export type { D3DRMLoadMemory, D3DRMLoadTextureCallback, D3DRMObjectId, D3DRMSource } from "./files/source.ts";
export { type D3DRMFrameMoveCallback, type D3DRMOrientation, Direct3DRMFrame } from "./frame.ts";
export type { D3DRMMaterialOverride } from "./scene/style.ts";
export * from "./interface_ids.ts";
export { Direct3DRMLight } from "./light.ts";
export { type D3DRMRgb, Direct3DRMMaterial } from "./material.ts";
export type { D3DRMBox } from "./maths/box.ts";
export * from "./maths/color.ts";
export type { D3DRMPlane } from "./maths/plane.ts";
export {
  D3DRMMatrixFromQuaternion,
  type D3DRMQuaternion,
  D3DRMQuaternionFromRotation,
  D3DRMQuaternionMultiply,
  D3DRMQuaternionSlerp,
} from "./maths/quaternion.ts";
export * from "./maths/vector.ts";
export { Direct3DRMMeshBuilder } from "./mesh/builder.ts";
export { Direct3DRMFace } from "./mesh/face.ts";
export type { D3DRMVertex } from "./geometry/group.ts";
export { type D3DRMGroupDesc, Direct3DRMMesh } from "./mesh/mesh.ts";
export { type D3DRMPMeshLoadStatus, Direct3DRMProgressiveMesh } from "./mesh/progressive_mesh.ts";
export type { D3DRMFlexibleVertex } from "./mesh/triangle_list.ts";
export { Direct3DRMWrap } from "./mesh/wrap.ts";
export { type D3DRMObjectCallback, Direct3DRMObject } from "./object/object.ts";
export type { D3DRMPick, D3DRMRay, D3DRMRayPick } from "./pick/pick.ts";
export { type D3DRMRect, type D3DRMUpdateCallback, Direct3DRMDevice } from "./render/device.ts";
export { Direct3DRMViewport } from "./render/viewport.ts";
export type { D3DRMImage, D3DRMPaletteEntry } from "./texture/image.ts";
export { type D3DRMDownsampleCallback, type D3DRMValidationCallback, Direct3DRMTexture } from "./texture/texture.ts";
export { Direct3DRMClippedVisual } from "./visuals/clipped_visual.ts";
export { Direct3DRMShadow } from "./visuals/shadow.ts";
export { type D3DRMUserVisualCallback, Direct3DRMUserVisual } from "./visuals/user_visual.ts";
export { Direct3DRMVisual } from "./scene/visual.ts";
