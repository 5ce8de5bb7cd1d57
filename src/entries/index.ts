// The entry point `allure-attributes`.
import "./parts/join.js";

export { AllureAttachment, AllureAttachmentFile } from "../decorators/attachments.js";
export { AllureImplements, AllureMeta } from "../decorators/composition.js";
export { decorate } from "../decorators/decorate.js";
export {
  AllureDescription,
  AllureDescriptionHtml,
  AllureFlaky,
  AllureMuted,
  AllureName,
} from "../decorators/descriptions.js";
export {
  AllureBddHierarchy,
  AllureEpic,
  AllureFeature,
  AllureId,
  AllureLabel,
  AllureLayer,
  AllureOwner,
  AllureParentSuite,
  AllureSeverity,
  AllureStory,
  AllureSubSuite,
  AllureSuite,
  AllureSuiteHierarchy,
  AllureTag,
} from "../decorators/labels.js";
export { AllureIssue, AllureLink, AllureTmsItem } from "../decorators/links.js";
export { AllureParameter, type ParameterOptions } from "../decorators/parameters.js";
export { AllureAfter, AllureBefore, AllureStep, AllureSteps } from "../decorators/steps.js";
// A package that exports a meta-decorator needs these names for its declaration files.
export type {
  MetadataDecorator,
  OnCallable,
  OnClass,
  OnInstanceMethod,
  OnMethod,
  OnParameter,
  OnStaticMethod,
} from "../decorators/types.js";
export { allure } from "../runtime/allure.js";
export type { StepHandle } from "../runtime/handles.js";
export type { SeverityLevel, StepContext } from "../runtime/metadata-api.js";
