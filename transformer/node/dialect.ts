import type { Decorator } from "@babel/types";
import type { Project } from "../analysis/project.js";
import { Symbols } from "../analysis/symbols.js";
import { getAllDecorators, getParameterDecorators } from "../syntax/members.js";
import { getDottedName, withoutCasts } from "../syntax/walk.js";

const USES_CONTEXT = /DecoratorContext\b|\b(?:context|ctx)\.(?:kind|addInitializer)\b|\bcontext\.name\b/;

/**
 * Whether the analysed file uses a decorator of the project that is written for the standard dialect. A runner that
 * disregards `experimentalDecorators` lets such a file work in spite of that setting, and it has to go on working.
 */
export const needsStandardDialect = (project: Project): boolean => {
  const module = project.parse(project.root);
  if (!module) return false;
  const classes = module.classes.map(({ node }) => node);
  if (classes.some(({ body }) => body.body.some((member) => getParameterDecorators(member).length > 0))) return false;

  const symbols = new Symbols(project);
  const isStandard = ({ expression }: Decorator): boolean => {
    const written = withoutCasts(expression);
    const dotted = getDottedName(written.type === "CallExpression" ? written.callee : written);
    return (dotted ? symbols.resolve(module, dotted, "value", written.start!) : []).some((target) => {
      if (target.kind !== "declared" || target.declaration.kind === "unknown") return false;
      const { start, end } = target.declaration.node;
      return USES_CONTEXT.test(target.module.text.slice(start!, end!));
    });
  };
  return classes.flatMap(getAllDecorators).some(isStandard);
};
