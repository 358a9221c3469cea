/** Makes variants that parse `text`. Each builds its parser once, and only in the process that measures it. */
export const parsingOf = (text) => (build) => {
  let parse;
  return () => (parse ??= build())(text);
};
