import { eventClass, withDefaultType } from "./event-class";

// Nothing dispatches these. Video players name them, and would not start without them.

const ERROR_PARAMETERS = 'text:String = "", errorID:int = 0, subErrorID:int = 0';
const UPDATE_PARAMETERS = "systemUpdateNeeded:Boolean = false, drmUpdateNeeded:Boolean = false";
const UPDATE_PROPERTIES = "get systemUpdateNeeded:Boolean, get drmUpdateNeeded:Boolean";
const LICENSE_PARAMETERS = "serverURL:String = null, licenseID:String = null, policyID:String = null";
const LICENSE_PROPERTIES = "serverURL:String, licenseID:String, policyID:String";

export const drmEvents = [
  eventClass("[API 10] DRMAuthenticationCompleteEvent", () => ({
    constants: { AUTHENTICATION_COMPLETE: "authenticationComplete" },
    parameters: "serverURL:String = null, domain:String = null, token:ByteArray = null",
    properties: "serverURL:String, domain:String, token:ByteArray",
  })),
  eventClass("[API 10] DRMAuthenticationErrorEvent", () => ({
    extends: "ErrorEvent",
    constants: { AUTHENTICATION_ERROR: "authenticationError" },
    parameters: `${ERROR_PARAMETERS}, serverURL:String = null, domain:String = null`,
    properties: "subErrorID:int, serverURL:String, domain:String",
  })),
  eventClass("[API 20] DRMDeviceGroupErrorEvent", () => ({
    extends: "ErrorEvent",
    constants: {
      ADD_TO_DEVICE_GROUP_ERROR: "addToDeviceGroupError",
      REMOVE_FROM_DEVICE_GROUP_ERROR: "removeFromDeviceGroupError",
    },
    parameters: `${ERROR_PARAMETERS}, deviceGroup:DRMDeviceGroup = null, ${UPDATE_PARAMETERS}`,
    properties: `subErrorID:int, deviceGroup:DRMDeviceGroup, ${UPDATE_PROPERTIES}`,
    shown: "errorID, subErrorID, text",
  })),
  eventClass("[API 20] DRMDeviceGroupEvent", () => ({
    constants: {
      ADD_TO_DEVICE_GROUP_COMPLETE: "addToDeviceGroupComplete",
      REMOVE_FROM_DEVICE_GROUP_COMPLETE: "removeFromDeviceGroupComplete",
    },
    parameters: "deviceGroup:DRMDeviceGroup = null",
    properties: "deviceGroup:DRMDeviceGroup",
    shown: "",
  })),
  eventClass("[API 10] DRMErrorEvent", () => ({
    extends: "ErrorEvent",
    constants: { DRM_ERROR: "drmError", DRM_LOAD_DEVICEID_ERROR: "drmLoadDeviceIdError" },
    common: withDefaultType("drmError"),
    parameters: `${ERROR_PARAMETERS}, contentData:DRMContentData = null, ${UPDATE_PARAMETERS}`,
    properties: `get subErrorID:int, contentData:DRMContentData, ${UPDATE_PROPERTIES}`,
    shown: "errorID, subErrorID, text",
  })),
  eventClass("DRMLicenseRequestEvent", () => ({
    constants: { LICENSE_REQUEST: "licenseRequest" },
    parameters: "serverURL:String = null",
    properties: "serverURL:String",
  })),
  eventClass("DRMMetadataEvent", () => ({
    constants: { DRM_METADATA: "drmMetadata" },
    common: withDefaultType("drmMetadata"),
    parameters: "metadata:ByteArray = null, timestamp:Number = 0",
    properties: "get drmMetadata:DRMContentData, get timestamp:Number",
    clones: false,
  })),
  eventClass("[API 20] DRMReturnVoucherCompleteEvent", () => ({
    constants: { RETURN_VOUCHER_COMPLETE: "returnVoucherComplete" },
    parameters: `${LICENSE_PARAMETERS}, numberOfVouchersReturned:int = 0`,
    properties: `${LICENSE_PROPERTIES}, numberOfVouchersReturned:int`,
  })),
  eventClass("[API 20] DRMReturnVoucherErrorEvent", () => ({
    extends: "ErrorEvent",
    constants: { RETURN_VOUCHER_ERROR: "returnVoucherError" },
    parameters: `${ERROR_PARAMETERS}, ${LICENSE_PARAMETERS}`,
    properties: `subErrorID:int, ${LICENSE_PROPERTIES}`,
  })),
  eventClass("[API 10] DRMStatusEvent", () => ({
    constants: { DRM_STATUS: "drmStatus" },
    common: withDefaultType("drmStatus"),
    parameters: "contentData:DRMContentData = null, voucher:DRMVoucher = null, isLocal:Boolean = false",
    properties: "contentData:DRMContentData, voucher:DRMVoucher, isLocal:Boolean",
    shown: "",
  })),
];
