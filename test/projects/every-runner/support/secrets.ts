// Put together, since Playwright quotes the source around an error.
const secret = (name: string) => ["hush", name, "42"].join("-");

export const PASSWORD = secret("password");
export const OTHER_PASSWORD = secret("other");
export const TOKEN = secret("token");
export const API_KEY = secret("key");
export const LATE = secret("late");
export const SESSION = secret("session");
