// Chooses the platform. Where there is no Node, the portable one stays.
import { usePlatform } from "../../platform/current.js";
import { createNodePlatform, hasNode } from "../../platform/node/platform.js";

if (hasNode()) usePlatform(createNodePlatform());
