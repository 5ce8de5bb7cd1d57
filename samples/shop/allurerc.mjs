// For Allure 3. A single file opens in a browser with no server.
export default {
  name: "Tea shop",
  plugins: {
    awesome: {
      options: { singleFile: true, groupBy: ["epic", "feature"], stepTreeExpansion: "expanded" },
    },
  },
};
