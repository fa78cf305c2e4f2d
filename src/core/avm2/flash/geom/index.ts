import { constantsClass } from "../../runtime";
import { ColorTransformClass } from "./color-transform";
import { MatrixClass } from "./matrix";
import { Matrix3DClass } from "./matrix3d";
import { PerspectiveProjectionClass } from "./perspective-projection";
import { PointClass } from "./point";
import { RectangleClass } from "./rectangle";
import { TransformClass } from "./transform";
import { Utils3DClass } from "./utils3d";
import { Vector3DClass } from "./vector3d";

export const geometryClasses = [
  PointClass,
  RectangleClass,
  MatrixClass,
  ColorTransformClass,
  TransformClass,
  Vector3DClass,
  Matrix3DClass,
  PerspectiveProjectionClass,
  Utils3DClass,
  constantsClass("[API 10] flash.geom.Orientation3D", {
    AXIS_ANGLE: "axisAngle",
    EULER_ANGLES: "eulerAngles",
    QUATERNION: "quaternion",
  }),
];
