import type { ApplicationDomainObject } from "../../language/application-domain";
import { constantsClass, isObject, nativeClass, ScriptObject, toText, type Value } from "../../runtime";
import type { ContainerObject } from "../display/container";
import { PlayerError } from "../player-error";

export class LoaderContextObject extends ScriptObject {
  checkPolicyFile = false;
  applicationDomain: ApplicationDomainObject | null = null;
  securityDomain: ScriptObject | null = null;
  allowCodeImport = true;
  imageDecodingPolicy: string | null = "onDemand";
  parameters: Value = null;
  requestedContentParent: ContainerObject | null = null;
  deblockingFilter = 0;

  initialize(
    checkPolicyFile: boolean,
    applicationDomain: ApplicationDomainObject | null,
    securityDomain: ScriptObject | null,
  ): void {
    Object.assign(this, {
      checkPolicyFile,
      applicationDomain,
      securityDomain,
      allowCodeImport: true,
      imageDecodingPolicy: "onDemand",
    });
  }
}

/** The parameters that a context gives to the loaded movie, which must all be strings. */
export function contextParameters(context: LoaderContextObject | null): Map<string, string> | undefined {
  if (context === null || !isObject(context.parameters)) return undefined;
  const { vm } = context;
  const parameters = new Map<string, string>();
  for (const [name, value] of vm.entries(context.parameters)) {
    if (typeof value !== "string") throw vm.error("IllegalOperationError", PlayerError.ParametersNotStrings);
    parameters.set(toText(name), value);
  }
  return parameters;
}

const PARAMETERS =
  "checkPolicyFile:Boolean = false, applicationDomain:ApplicationDomain = null, securityDomain:SecurityDomain = null";

export const loaderContextClasses = [
  nativeClass("flash.system.LoaderContext", LoaderContextObject, () => ({
    members: {
      [`new(${PARAMETERS})`]: LoaderContextObject.prototype.initialize,
      "var checkPolicyFile:Boolean": "checkPolicyFile",
      "var applicationDomain:ApplicationDomain": "applicationDomain",
      "var securityDomain:SecurityDomain": "securityDomain",
      "[API 10] var allowCodeImport:Boolean": "allowCodeImport",
      "[API 10] get set allowLoadBytesCodeExecution:Boolean": "allowCodeImport",
      "[API 11] var parameters:Object": "parameters",
      "[API 11] var requestedContentParent:DisplayObjectContainer": "requestedContentParent",
      "[API 13] var imageDecodingPolicy:String": "imageDecodingPolicy",
    },
  })),
  nativeClass("[API 10] flash.system.JPEGLoaderContext", LoaderContextObject, () => ({
    extends: "LoaderContext",
    members: {
      [`new(deblockingFilter:Number = 0, ${PARAMETERS})`](
        deblockingFilter: number,
        ...rest: Parameters<LoaderContextObject["initialize"]>
      ) {
        this.initialize(...rest);
        this.deblockingFilter = deblockingFilter;
      },
      "var deblockingFilter:Number": "deblockingFilter",
    },
  })),
  constantsClass("[API 13] flash.system.ImageDecodingPolicy", { ON_DEMAND: "onDemand", ON_LOAD: "onLoad" }),
];
