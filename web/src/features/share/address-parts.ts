export { linkInText } from "../../formats/link/link-in-text.ts";
