import { type Component, createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";

export const render = (component: Component, props?: Record<string, unknown>) =>
  renderToString(createSSRApp(component, props));
