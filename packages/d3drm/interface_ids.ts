/** The IIDs. Every version of an interface gives the one class. */
import { fail, type Guid, type InterfaceId, type Unknown } from "@softdx/core";
import { defineInterface, queryClasses, STATE } from "@softdx/core/internal";
import { Direct3DRMAnimation } from "./animation/animation.ts";
import { Direct3DRMAnimationSet } from "./animation/animation_set.ts";
import { Direct3DRMInterpolator } from "./animation/interpolator.ts";
import { Direct3DRM } from "./direct3drm.ts";
import { Direct3DRMFrame } from "./frame.ts";
import { Direct3DRMLight } from "./light.ts";
import { Direct3DRMMaterial } from "./material.ts";
import { Direct3DRMMeshBuilder } from "./mesh/builder.ts";
import { Direct3DRMFace } from "./mesh/face.ts";
import { Direct3DRMMesh } from "./mesh/mesh.ts";
import { Direct3DRMProgressiveMesh } from "./mesh/progressive_mesh.ts";
import { Direct3DRMWrap } from "./mesh/wrap.ts";
import { Direct3DRMObject } from "./object/object.ts";
import { Direct3DRMDevice } from "./render/device.ts";
import { Direct3DRMViewport } from "./render/viewport.ts";
import { Direct3DRMVisual } from "./scene/visual.ts";
import { Direct3DRMTexture } from "./texture/texture.ts";
import { Direct3DRMClippedVisual } from "./visuals/clipped_visual.ts";
import { Direct3DRMShadow } from "./visuals/shadow.ts";
import { Direct3DRMUserVisual } from "./visuals/user_visual.ts";

/** An interpolator answers for the interface that it stands in for with the face that records keys. */
function iid<T extends Unknown>(name: string, guid: Guid, type: { prototype: T }): InterfaceId<T> {
  return defineInterface(`IID_IDirect3DRM${name}`, guid, (object) => {
    if (!(object instanceof Direct3DRMInterpolator && object[STATE].className === name.replace(/\d$/, ""))) {
      return queryClasses<T>(object, type);
    }
    const { recorder } = object[STATE];
    for (const method of Object.getOwnPropertyNames(type.prototype)) {
      recorder[method] ??= () => fail("E_NOTIMPL", method, "an interpolator has no keys for that call");
    }
    object.addRef();
    return recorder as unknown as T;
  });
}

/** Gives a `Direct3DRM`. */
export const IID_IDirect3DRM: InterfaceId<Direct3DRM> = /* @__PURE__ */ iid(
  "",
  "2BC49361-8327-11CF-AC4A-0000C03825A1",
  Direct3DRM,
);

/** Gives a `Direct3DRM`. */
export const IID_IDirect3DRM2: InterfaceId<Direct3DRM> = /* @__PURE__ */ iid(
  "2",
  "4516ECC8-8F20-11D0-9B6D-0000C0781BC3",
  Direct3DRM,
);

/** Gives a `Direct3DRM`. */
export const IID_IDirect3DRM3: InterfaceId<Direct3DRM> = /* @__PURE__ */ iid(
  "3",
  "4516EC83-8F20-11D0-9B6D-0000C0781BC3",
  Direct3DRM,
);

/** Gives a `Direct3DRMAnimation`. */
export const IID_IDirect3DRMAnimation: InterfaceId<Direct3DRMAnimation> = /* @__PURE__ */ iid(
  "Animation",
  "EB16CB0D-D271-11CE-AC48-0000C03825A1",
  Direct3DRMAnimation,
);

/** Gives a `Direct3DRMAnimation`. */
export const IID_IDirect3DRMAnimation2: InterfaceId<Direct3DRMAnimation> = /* @__PURE__ */ iid(
  "Animation2",
  "FF6B7F77-A40E-11D1-91F9-0000F8758E66",
  Direct3DRMAnimation,
);

/** Gives a `Direct3DRMAnimationSet`. */
export const IID_IDirect3DRMAnimationSet: InterfaceId<Direct3DRMAnimationSet> = /* @__PURE__ */ iid(
  "AnimationSet",
  "EB16CB0E-D271-11CE-AC48-0000C03825A1",
  Direct3DRMAnimationSet,
);

/** Gives a `Direct3DRMAnimationSet`. */
export const IID_IDirect3DRMAnimationSet2: InterfaceId<Direct3DRMAnimationSet> = /* @__PURE__ */ iid(
  "AnimationSet2",
  "FF6B7F79-A40E-11D1-91F9-0000F8758E66",
  Direct3DRMAnimationSet,
);

/** Gives a `Direct3DRMClippedVisual`. */
export const IID_IDirect3DRMClippedVisual: InterfaceId<Direct3DRMClippedVisual> = /* @__PURE__ */ iid(
  "ClippedVisual",
  "5434E733-6D66-11D1-BB0B-0000F875865A",
  Direct3DRMClippedVisual,
);

/** Gives a `Direct3DRMDevice`. */
export const IID_IDirect3DRMDevice: InterfaceId<Direct3DRMDevice> = /* @__PURE__ */ iid(
  "Device",
  "E9E19280-6E05-11CF-AC4A-0000C03825A1",
  Direct3DRMDevice,
);

/** Gives a `Direct3DRMDevice`. */
export const IID_IDirect3DRMDevice2: InterfaceId<Direct3DRMDevice> = /* @__PURE__ */ iid(
  "Device2",
  "4516EC78-8F20-11D0-9B6D-0000C0781BC3",
  Direct3DRMDevice,
);

/** Gives a `Direct3DRMDevice`. */
export const IID_IDirect3DRMDevice3: InterfaceId<Direct3DRMDevice> = /* @__PURE__ */ iid(
  "Device3",
  "549F498B-BFEB-11D1-8ED8-00A0C967A482",
  Direct3DRMDevice,
);

/** Gives a `Direct3DRMFace`. */
export const IID_IDirect3DRMFace: InterfaceId<Direct3DRMFace> = /* @__PURE__ */ iid(
  "Face",
  "EB16CB07-D271-11CE-AC48-0000C03825A1",
  Direct3DRMFace,
);

/** Gives a `Direct3DRMFace`. */
export const IID_IDirect3DRMFace2: InterfaceId<Direct3DRMFace> = /* @__PURE__ */ iid(
  "Face2",
  "4516EC81-8F20-11D0-9B6D-0000C0781BC3",
  Direct3DRMFace,
);

/** Gives a `Direct3DRMFrame`. */
export const IID_IDirect3DRMFrame: InterfaceId<Direct3DRMFrame> = /* @__PURE__ */ iid(
  "Frame",
  "EB16CB03-D271-11CE-AC48-0000C03825A1",
  Direct3DRMFrame,
);

/** Gives a `Direct3DRMFrame`. */
export const IID_IDirect3DRMFrame2: InterfaceId<Direct3DRMFrame> = /* @__PURE__ */ iid(
  "Frame2",
  "C3DFBD60-3988-11D0-9EC2-0000C0291AC3",
  Direct3DRMFrame,
);

/** Gives a `Direct3DRMFrame`. */
export const IID_IDirect3DRMFrame3: InterfaceId<Direct3DRMFrame> = /* @__PURE__ */ iid(
  "Frame3",
  "FF6B7F70-A40E-11D1-91F9-0000F8758E66",
  Direct3DRMFrame,
);

/** Gives a `Direct3DRMInterpolator`. */
export const IID_IDirect3DRMInterpolator: InterfaceId<Direct3DRMInterpolator> = /* @__PURE__ */ iid(
  "Interpolator",
  "242F6BC1-3849-11D0-9B6D-0000C0781BC3",
  Direct3DRMInterpolator,
);

/** Gives a `Direct3DRMLight`. */
export const IID_IDirect3DRMLight: InterfaceId<Direct3DRMLight> = /* @__PURE__ */ iid(
  "Light",
  "EB16CB08-D271-11CE-AC48-0000C03825A1",
  Direct3DRMLight,
);

/** Gives a `Direct3DRMMaterial`. */
export const IID_IDirect3DRMMaterial: InterfaceId<Direct3DRMMaterial> = /* @__PURE__ */ iid(
  "Material",
  "EB16CB0B-D271-11CE-AC48-0000C03825A1",
  Direct3DRMMaterial,
);

/** Gives a `Direct3DRMMaterial`. */
export const IID_IDirect3DRMMaterial2: InterfaceId<Direct3DRMMaterial> = /* @__PURE__ */ iid(
  "Material2",
  "FF6B7F75-A40E-11D1-91F9-0000F8758E66",
  Direct3DRMMaterial,
);

/** Gives a `Direct3DRMMesh`. */
export const IID_IDirect3DRMMesh: InterfaceId<Direct3DRMMesh> = /* @__PURE__ */ iid(
  "Mesh",
  "A3A80D01-6E12-11CF-AC4A-0000C03825A1",
  Direct3DRMMesh,
);

/** Gives a `Direct3DRMMeshBuilder`. */
export const IID_IDirect3DRMMeshBuilder: InterfaceId<Direct3DRMMeshBuilder> = /* @__PURE__ */ iid(
  "MeshBuilder",
  "A3A80D02-6E12-11CF-AC4A-0000C03825A1",
  Direct3DRMMeshBuilder,
);

/** Gives a `Direct3DRMMeshBuilder`. */
export const IID_IDirect3DRMMeshBuilder2: InterfaceId<Direct3DRMMeshBuilder> = /* @__PURE__ */ iid(
  "MeshBuilder2",
  "4516EC77-8F20-11D0-9B6D-0000C0781BC3",
  Direct3DRMMeshBuilder,
);

/** Gives a `Direct3DRMMeshBuilder`. */
export const IID_IDirect3DRMMeshBuilder3: InterfaceId<Direct3DRMMeshBuilder> = /* @__PURE__ */ iid(
  "MeshBuilder3",
  "4516EC82-8F20-11D0-9B6D-0000C0781BC3",
  Direct3DRMMeshBuilder,
);

/** Gives a `Direct3DRMObject`. */
export const IID_IDirect3DRMObject: InterfaceId<Direct3DRMObject> = /* @__PURE__ */ iid(
  "Object",
  "EB16CB00-D271-11CE-AC48-0000C03825A1",
  Direct3DRMObject,
);

/** Gives a `Direct3DRMProgressiveMesh`. */
export const IID_IDirect3DRMProgressiveMesh: InterfaceId<Direct3DRMProgressiveMesh> = /* @__PURE__ */ iid(
  "ProgressiveMesh",
  "4516EC79-8F20-11D0-9B6D-0000C0781BC3",
  Direct3DRMProgressiveMesh,
);

/** Gives a `Direct3DRMShadow`. */
export const IID_IDirect3DRMShadow: InterfaceId<Direct3DRMShadow> = /* @__PURE__ */ iid(
  "Shadow",
  "AF359780-6BA3-11CF-AC4A-0000C03825A1",
  Direct3DRMShadow,
);

/** Gives a `Direct3DRMShadow`. */
export const IID_IDirect3DRMShadow2: InterfaceId<Direct3DRMShadow> = /* @__PURE__ */ iid(
  "Shadow2",
  "86B44E25-9C82-11D1-BB0B-00A0C981A0A6",
  Direct3DRMShadow,
);

/** Gives a `Direct3DRMTexture`. */
export const IID_IDirect3DRMTexture: InterfaceId<Direct3DRMTexture> = /* @__PURE__ */ iid(
  "Texture",
  "EB16CB09-D271-11CE-AC48-0000C03825A1",
  Direct3DRMTexture,
);

/** Gives a `Direct3DRMTexture`. */
export const IID_IDirect3DRMTexture2: InterfaceId<Direct3DRMTexture> = /* @__PURE__ */ iid(
  "Texture2",
  "120F30C0-1629-11D0-941C-0080C80CFA7B",
  Direct3DRMTexture,
);

/** Gives a `Direct3DRMTexture`. */
export const IID_IDirect3DRMTexture3: InterfaceId<Direct3DRMTexture> = /* @__PURE__ */ iid(
  "Texture3",
  "FF6B7F73-A40E-11D1-91F9-0000F8758E66",
  Direct3DRMTexture,
);

/** Gives a `Direct3DRMUserVisual`. */
export const IID_IDirect3DRMUserVisual: InterfaceId<Direct3DRMUserVisual> = /* @__PURE__ */ iid(
  "UserVisual",
  "59163DE0-6D43-11CF-AC4A-0000C03825A1",
  Direct3DRMUserVisual,
);

/** Gives a `Direct3DRMViewport`. */
export const IID_IDirect3DRMViewport: InterfaceId<Direct3DRMViewport> = /* @__PURE__ */ iid(
  "Viewport",
  "EB16CB02-D271-11CE-AC48-0000C03825A1",
  Direct3DRMViewport,
);

/** Gives a `Direct3DRMViewport`. */
export const IID_IDirect3DRMViewport2: InterfaceId<Direct3DRMViewport> = /* @__PURE__ */ iid(
  "Viewport2",
  "4A1B1BE6-BFED-11D1-8ED8-00A0C967A482",
  Direct3DRMViewport,
);

/** Gives a `Direct3DRMVisual`. */
export const IID_IDirect3DRMVisual: InterfaceId<Direct3DRMVisual> = /* @__PURE__ */ iid(
  "Visual",
  "EB16CB04-D271-11CE-AC48-0000C03825A1",
  Direct3DRMVisual,
);

/** Gives a `Direct3DRMWrap`. */
export const IID_IDirect3DRMWrap: InterfaceId<Direct3DRMWrap> = /* @__PURE__ */ iid(
  "Wrap",
  "EB16CB0A-D271-11CE-AC48-0000C03825A1",
  Direct3DRMWrap,
);
