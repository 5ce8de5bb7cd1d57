export default { test: { name: "api" } };
