/** A name for reading: "San_Jose" is "San Jose". Only an underscore between two words goes. */
export const displayName = (name: string): string => name.replace(/(?<=[^\s_])_(?=[^\s_])/g, " ");
