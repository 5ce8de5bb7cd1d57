// TypeScript allows no decorator on an interface, so it stands in the doc comment. `implements` passes it on.

/** @AllureEpic("Storefront") @AllureOwner("web-team") */
export interface Storefront {}

/** @AllureEpic("Orders") @AllureOwner("payments-team") */
export interface Orders {}
