import { afterAll } from "vitest";
import { removeScratchFolders } from "./files";

afterAll(removeScratchFolders);
