/** @AllureEpic("Shop") */
export interface ShopTests {}
