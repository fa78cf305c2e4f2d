import { accessibilityClasses } from "./accessibility";
import { authoringDefinitions } from "./authoring";
import { automationClasses } from "./automation";
import { ExternalInterfaceClass } from "./external-interface";
import { loaderContextClasses } from "./loader-context";
import { profilingDefinitions } from "./profiling";
import { systemClasses } from "./system";
import { workerClasses } from "./workers";

export const systemDefinitions = [
  ExternalInterfaceClass,
  ...systemClasses,
  ...loaderContextClasses,
  ...workerClasses,
  ...accessibilityClasses,
  ...authoringDefinitions,
  ...automationClasses,
  ...profilingDefinitions,
];
