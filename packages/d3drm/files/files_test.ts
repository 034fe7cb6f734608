import { writeImage } from "@softdx/image";
import { FORMATS } from "@softdx/pixel-format";
import { loadXModel, memoryResolver } from "@softdx/xfile";
import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as rm from "../mod.ts";
import { build, plans } from "../testing/hierarchies.ts";
import {
  assertClose,
  assertFails,
  BLUE,
  GREEN,
  opaque,
  RED,
  referencesTo,
  Stage,
  v,
  WHITE,
  xFile,
} from "../testing/stage.ts";

const SQUARE = "4; -1;-1;0;, -1;1;0;, 1;1;0;, 1;-1;0;; 1; 4;0,1,2,3;;";
const FILE = xFile(`
  Material Paint { 1;1;0;1;; 8; 0;0;0;; 0;0;0;; TextureFilename { "maps\\Skin.bmp"; } }
  Mesh Card { ${SQUARE} MeshMaterialList { 1; 1; 0;; { Paint } } }
  Mesh Dot { <AAAAAAAA-0000-0000-0000-000000000001> 3; 0;0;0;, 0;1;0;, 1;0;0;; 1; 3;0,1,2;; }
  Frame Body {
    FrameTransformMatrix { 1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,4,1;; }
    Frame Arm { { Card } }
  }
  Frame Other { Mesh Inner { ${SQUARE} MeshVertexColors { 1; 0; 0;0;1;1;;; } } }
  AnimationSet Wave { Animation { { Arm }
    AnimationKey { 0; 2; 0;4;1,0,0,0;;, 10;4;0.70710678,0,0,-0.70710678;;; }
    AnimationKey { 2; 2; 0;3;0,0,0;;, 10;3;1,0,0;;; } } }
  AnimationSet Rise { Animation { { Body } AnimationKey { 4; 1; 0;16;2,0,0,0,0,2,0,0,0,0,2,0,0,3,0,1;;; } } }`);
const SKIN = writeImage({
  format: FORMATS.X8R8G8B8,
  width: 1,
  height: 1,
  pitch: 4,
  bits: Uint8Array.of(255, 255, 0, 0),
}, "bmp");
const { D3DRMLOAD_BYNAME: BYNAME, D3DRMLOAD_BYPOSITION: BYPOSITION } = rm;

const names = (objects: rm.Direct3DRMObject[]) => objects.map((object) => object.getName());

Deno.test("a builder loads the first mesh, or one by name, position or GUID, and a failure changes nothing", () => {
  const d3drm = rm.Direct3DRMCreate();
  const builder = d3drm.createMeshBuilder();
  const loaded = (
    id: rm.D3DRMObjectId,
    flags: number,
  ) => (builder.load(FILE, id, flags), `${builder.getName()} ${builder.getVertexCount()}`);
  assertEquals([loaded(null, 0), loaded(1, BYPOSITION), loaded("inner", BYNAME)], ["Card 4", "Dot 3", "Inner 4"]);
  assertEquals([builder.getColorSource(), builder.getVertexColor(0)], [rm.D3DRMCOLOR_FROMVERTEX, opaque(BLUE)]);
  assertEquals(
    loaded("{aaaaaaaa-0000-0000-0000-000000000001}", rm.D3DRMLOAD_BYGUID | rm.D3DRMLOAD_FROMMEMORY),
    "Dot 3",
  );
  assertClose(builder.getNormal(0), v(0, 0, -1));
  const references = referencesTo(d3drm);
  assertFails("D3DRMERR_NOTFOUND", () => loaded("Body", BYNAME), () => loaded(3, BYPOSITION));
  assertFails(
    "D3DRMERR_BADFILE",
    () => builder.load(FILE.subarray(0, 150)),
    () => builder.load({ memory: FILE, resolver: memoryResolver({ "skin.bmp": FILE }) }),
  );
  assertFails("D3DRMERR_FILENOTFOUND", () => builder.load("no such model.x"));
  assertFails("D3DRMERR_BADVALUE", () => loaded(0, BYNAME | BYPOSITION), () => builder.load(7 as never));
  assertEquals([builder.getVertexCount(), referencesTo(d3drm)], [3, references]);
});

Deno.test("textures come from a callback or a resolver, or are left off", () => {
  const shown = (load: (stage: Stage) => void) => ((stage) => (load(stage), stage.draw().at()))(new Stage());
  assertEquals(shown(({ scene }) => scene.load(FILE)), 0xffff00);
  assertEquals(
    shown(({ scene }) => scene.load({ memory: FILE, resolver: memoryResolver({ "SKIN.BMP": SKIN }) })),
    GREEN,
  );
  assertEquals(
    shown((stage) =>
      stage.scene.load(FILE, null, 0, (name) => name === "maps\\Skin.bmp" ? stage.texture(1, [RED]) : null)
    ),
    RED,
  );
});

Deno.test("files are found on the search path in any letter case, and saved whole", () => {
  const stage = new Stage();
  const folder = Deno.makeTempDirSync();
  const [models, maps] = ["models", "art"].map((name) => join(folder, name));
  try {
    for (const path of [models, maps]) Deno.mkdirSync(path);
    Deno.writeFileSync(join(models, "Scene.X"), FILE);
    Deno.writeFileSync(join(maps, "skin.BMP"), SKIN);
    stage.rm.setSearchPath(`nowhere;${models}`);
    stage.rm.addSearchPath(maps);
    stage.scene.load("scene.x");
    assertEquals([stage.draw().at(), stage.rm.getSearchPath(), stage.rm.loadTexture("Skin.bmp").getImage()!.width], [
      GREEN,
      `nowhere;${models};${maps}`,
      1,
    ]);
    const bytes = stage.scene.save(join(maps, "saved.x"), rm.D3DRMXOF_TEXT);
    const again = new Stage();
    again.scene.load(join(maps, "SAVED.x"));
    assertEquals([again.draw().at(), Deno.readFileSync(join(maps, "saved.x"))], [GREEN, bytes]);
    assertFails("D3DRMERR_BADFILE", () => stage.scene.save(join(folder, "no", "such.x"), rm.D3DRMXOF_TEXT));
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});

Deno.test("load reports the kinds asked for, and puts frames under the parent", () => {
  const { rm: d3drm } = new Stage();
  const parent = d3drm.createFrame();
  const load = (iids: Parameters<typeof d3drm.load>[2], id: rm.D3DRMObjectId = null, flags = 0) => {
    const seen: string[] = [];
    d3drm.load(
      FILE,
      id,
      iids,
      flags,
      (object, iid) => seen.push(object.queryInterface(iid) && object.getName()),
      null,
      parent,
    );
    return seen;
  };
  assertEquals(load([rm.IID_IDirect3DRMMeshBuilder3, rm.IID_IDirect3DRMMaterial2]), ["Paint", "Card", "Dot"]);
  assertEquals([load([rm.IID_IDirect3DRMFrame3]), load([rm.IID_IDirect3DRMFrame], "Arm", BYNAME)], [["Body", "Other"], [
    "Arm",
  ]]);
  assertEquals(load([rm.IID_IDirect3DRMAnimationSet2], 1, BYPOSITION), ["Rise"]);
  assertEquals(names(parent.getChildren()), ["Body", "Other", "Arm", "Body"]);
  assertFails("D3DRMERR_BADTYPE", () => load([rm.IID_IDirect3DRMLight]));
});

Deno.test("instancing by reference reuses named objects, and copying does not", () => {
  const { rm: d3drm, scene } = new Stage();
  const count = () => referencesTo(d3drm);
  const empty = count();
  scene.load(FILE);
  const once = count();
  scene.load(FILE, null, rm.D3DRMLOAD_INSTANCEBYREFERENCE);
  assertEquals(count(), once);
  scene.load(FILE, null, rm.D3DRMLOAD_INSTANCEBYCOPYING);
  assertEquals(count() - once, once - empty);
});

Deno.test("a frame that a file uses twice shows twice", () => {
  const stage = new Stage();
  const at = (x: number) => `FrameTransformMatrix { 1,0,0,0, 0,1,0,0, 0,0,1,0, ${x},0,4,1;; }`;
  stage.scene.load(
    xFile(`Frame Part { Mesh { ${SQUARE} } } Frame Pair { Frame { ${at(-1)} { Part } } Frame { ${at(1)} { Part } } }`),
    "Pair",
    BYNAME,
  );
  assertEquals(stage.draw().count(WHITE), 512);
});

Deno.test("an animation set loads with the frames that it moves", () => {
  const { rm: d3drm, scene } = new Stage();
  const wave = d3drm.createAnimationSet();
  const rise = d3drm.createAnimationSet();
  wave.load(FILE, null, 0, null, scene);
  wave.setTime(10);
  assertEquals([wave.getName(), names(scene.getChildren())], ["Wave", ["", "Body"]]);
  assertClose(d3drm.getNamedObject<rm.Direct3DRMFrame>("Arm")!.transform(v(1, 0, 0)), v(1, 1, 4));
  rise.load(FILE, "Rise", BYNAME);
  rise.setTime(0);
  assertClose(rise.getAnimations()[0].getFrame()!.transform(v(1, 0, 0)), v(2, 3, 0));
});

Deno.test("save flags choose what is written", () => {
  const stage = new Stage();
  const square = stage.square(RED);
  const texture = stage.texture(1, [RED]);
  texture.setName("red.bmp");
  square.setTexture(texture);
  const saved = (flags: number) => {
    const [{ normals, textureCoords, materials }] = loadXModel(square.save(null, rm.D3DRMXOF_TEXT, flags)).meshes;
    return [!!normals, !!textureCoords, materials.at(0)?.diffuse.g, materials.at(0)?.texture];
  };
  assertEquals(saved(rm.D3DRMXOFSAVE_ALL), [true, true, 0, "red.bmp"]);
  assertEquals(saved(rm.D3DRMXOFSAVE_NORMALS), [true, false, undefined, undefined]);
  assertEquals(saved(rm.D3DRMXOFSAVE_MATERIALS | rm.D3DRMXOFSAVE_TEXTURECOORDINATES), [false, true, 0, null]);
  assertEquals(saved(rm.D3DRMXOFSAVE_TEXTURENAMES), [false, false, 1, "red.bmp"]);
});

property(
  "a saved hierarchy loads with the same names, transforms and picture",
  fc.tuple(plans, fc.nat(2)),
  ([plan, format]) => {
    const [before, after] = [new Stage(), new Stage()];
    const root = before.place(null, 0, 0, 5);
    const shared = before.square(0x40c080);
    const material = before.rm.createMaterial(7);
    const frames = build(before.rm, root, plan);
    material.setEmissive(0.25, 0, 0);
    shared.setMaterial(material);
    frames.forEach((frame, i) => {
      frame.addVisual(i % 3 === 2 ? before.square(0x3000ff - 0x20 * i).createMesh() : shared);
      if (i === 1) frame.setMaterialMode(rm.D3DRMMATERIAL_FROMFRAME);
    });
    after.scene.load(root.save(null, format));
    for (const frame of frames) {
      const twin = after.rm.getNamedObject<rm.Direct3DRMFrame>(frame.getName())!;
      assertClose(twin.getTransform(), [...frame.getTransform()], 1e-4);
      assertEquals(names(twin.getChildren()), names(frame.getChildren()));
    }
    const [expected, actual] = [before, after].map((stage) => (stage.light(rm.D3DRMLIGHT_POINT), stage.draw().pixels));
    // Files keep single precision, which may tip a pixel on an edge.
    assert(
      expected.filter((pixel, i) =>
        (pixel ^ actual[i]) && [0, 8, 16].some((s) => Math.abs((pixel >> s & 255) - (actual[i] >> s & 255)) > 1)
      ).length <= 2,
    );
  },
  30,
);

Deno.test("vertex colours, seams, instances and a parent's paint survive saving", () => {
  const [before, after] = [new Stage(), new Stage()];
  const root = before.place(null);
  const square = before.square(RED, 0.5);
  square.setColorSource(rm.D3DRMCOLOR_FROMVERTEX);
  square.setTextureTopology(true, false);
  for (let vertex = 0; vertex < 4; vertex++) square.setVertexColorRGB(vertex, 0, 0, 1);
  square.setName("Square");
  const shown = before.place(square, -1, 1, 0, root);
  const painter = before.place(null, 0, -1, 0, root);
  before.place(shown, 2, 0, 0, root);
  painter.setColorRGB(0, 1, 0);
  painter.setMaterialMode(rm.D3DRMMATERIAL_FROMFRAME);
  before.place(before.square(RED, 0.5), 0, 0, 0, painter).setMaterialMode(rm.D3DRMMATERIAL_FROMPARENT);
  after.scene.load(root.save(null, rm.D3DRMXOF_TEXT));
  const picture = after.draw();
  assertEquals([picture.at(8, 8), picture.at(24, 8), picture.at(16, 24)], [0x0000ff, 0x0000ff, 0x00ff00]);
  const face = after.rm.getNamedObject<rm.Direct3DRMMeshBuilder>("Square")!.getFace(0);
  assertEquals(face.getTextureTopology(), { wrapU: true, wrapV: false });
});

Deno.test("load gives a top-level animation with the frame that it moves, and refuses other sources", () => {
  const { rm: d3drm, scene } = new Stage();
  const file = xFile("Frame Arm {} Animation Lift { { Arm } AnimationKey { 2; 2; 0;3;0,0,0;;, 10;3;0,4,0;;; } }");
  const pose = (object: rm.Direct3DRMObject) => (object as rm.Direct3DRMAnimation).setTime(5);
  d3drm.load(file, null, [rm.IID_IDirect3DRMAnimation2], 0, pose, null, scene);
  assertClose(scene.getChildren().at(-1)!.getPosition(), v(0, 2, 0));
  assertFails("E_NOTIMPL", () => scene.load("model.x", null, rm.D3DRMLOAD_FROMRESOURCE));
});

Deno.test("an animation from a file stops at its end unless its options close it", () => {
  const heights = ["", "AnimationOptions { 0; 1; }"].map((options) => {
    const { rm: d3drm, scene } = new Stage();
    const set = d3drm.createAnimationSet();
    const keys = "AnimationKey { 2; 2; 0;3;0,0,0;;, 10;3;0,4,0;;; }";
    set.load(xFile(`Frame Arm {} AnimationSet { Animation { { Arm } ${options} ${keys} } }`), null, 0, null, scene);
    set.setTime(15);
    return scene.getChildren().at(-1)!.getPosition().y;
  });
  assertEquals(heights, [4, 2]);
});

Deno.test("a file's colours are truncated, and a vertex of no face gets the x axis as its normal", () => {
  const builder = rm.Direct3DRMCreate().createMeshBuilder();
  builder.load(xFile(`Mesh { 4; 0;0;0;, 0;1;0;, 1;0;0;, 9;9;9;; 1; 3;0,1,2;;
    MeshVertexColors { 1; 0; 1;0.5;0.25;1;;; }
    MeshMaterialList { 1; 1; 0;; Material { 0.1;0.999;0.7;0.5;; 0; 0;0;0;; 0;0;0;; } } }`));
  assertEquals([builder.getFace(0).getColor(), builder.getVertexColor(0)], [0x7f19feb2, 0xffff7f3f]);
  assertEquals(builder.getNormal(3), v(1, 0, 0));
});
