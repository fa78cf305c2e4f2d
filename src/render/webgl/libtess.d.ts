declare module "libtess" {
  type Vertex = readonly number[];

  class GluTesselator {
    gluTessCallback(which: number, callback: (vertex: Vertex) => unknown): void;
    gluTessProperty(which: number, value: number): void;
    gluTessNormal(x: number, y: number, z: number): void;
    gluTessBeginPolygon(data: null): void;
    gluTessBeginContour(): void;
    gluTessVertex(coordinates: Vertex, data: Vertex): void;
    gluTessEndContour(): void;
    gluTessEndPolygon(): void;
  }

  const libtess: {
    GluTesselator: typeof GluTesselator;
    gluEnum: Record<"GLU_TESS_VERTEX" | "GLU_TESS_COMBINE" | "GLU_TESS_WINDING_RULE", number>;
    windingRule: Record<"GLU_TESS_WINDING_ODD" | "GLU_TESS_WINDING_NONZERO", number>;
  };
  export default libtess;
}
