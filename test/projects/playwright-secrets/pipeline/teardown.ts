import type { FullConfig } from "@playwright/test";

export default ({ projects }: FullConfig) => {
  const { password } = projects[0]!.use.httpCredentials as { password: string };
  throw new Error(`The teardown has ${password}, ${password === process.env.SHOP_PASSWORD ? "unchanged" : "changed"}`);
};
