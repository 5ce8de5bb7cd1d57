/** Whether the file is JavaScript or TypeScript, of any module format. */
export const isScript = (file: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/.test(file);

/** Whether the file may hold types. Declaration files count. */
export const isTypeScript = (file: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(file);

/** Whether the file holds only declarations, which show no decorators and no bodies. */
export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/** Whether a package manager put the file there. */
export const isInstalled = (file: string): boolean => file.includes("/node_modules/");

/** The name of the JavaScript file that a source compiles to, or that a declaration file describes. */
export const toJavaScriptName = (file: string): string => file.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
