// The parser and tokenizer are imported alone, as the whole of css-tree carries the grammar of every CSS property.
declare module 'css-tree/parser' {
  export { parse as default } from 'css-tree';
}

declare module 'css-tree/tokenizer' {
  export { tokenize, tokenTypes } from 'css-tree';
}
