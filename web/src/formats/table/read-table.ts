export { readTableFile as readTable } from "../readers/sheets.ts";
