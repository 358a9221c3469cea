// An expression language in Chevrotain and Peggy. Each has a rule for each level, and builds the tree as it reads.
import { createToken, EmbeddedActionsParser, Lexer } from 'chevrotain';
import peggy from 'peggy';

export const NAME = /[a-z_]\w*/;
export const NUMBER = /\d+(?:\.\d+)?/;
export const PREFIXES = ['-', '!'];
/** From the tightest to the loosest. All group to the left. */
export const LEVELS = [
  ['*', '/', '%'],
  ['+', '-'],
  ['<=', '>=', '<', '>'],
  ['==', '!='],
  ['&&'],
  ['||'],
];

export function chevrotain() {
  // With a category for each level, one CONSUME takes any of its operators.
  const [Prefix, ...categories] = [PREFIXES, ...LEVELS].map((_, index) =>
    createToken({ name: `Level${index}`, pattern: Lexer.NA }),
  );
  const signs = [...new Set([...LEVELS.flat(), ...PREFIXES])].sort((a, b) => b.length - a.length);
  const operators = signs.map((sign) =>
    createToken({
      name: sign,
      pattern: sign,
      categories: [
        ...categories.filter((_, index) => LEVELS[index].includes(sign)),
        ...(PREFIXES.includes(sign) ? [Prefix] : []),
      ],
    }),
  );
  const [Name, Digits, Open, Close, Semicolon] = [NAME, NUMBER, '(', ')', ';'].map((pattern) =>
    createToken({ name: String(pattern), pattern }),
  );
  const Space = createToken({ name: 'Space', pattern: /[ \n]+/, group: Lexer.SKIPPED });
  const tokens = [Space, Name, Digits, Open, Close, Semicolon, ...operators, Prefix, ...categories];
  const lexer = new Lexer(tokens, { positionTracking: 'onlyOffset', ensureOptimizations: true });

  class Expressions extends EmbeddedActionsParser {
    constructor() {
      super(tokens);
      const alternatives = [
        { ALT: () => this.CONSUME(Name).image },
        { ALT: () => Number(this.CONSUME(Digits).image) },
        { ALT: () => ({ sign: this.CONSUME(Prefix).image, operand: this.SUBRULE(this.unary) }) },
        {
          ALT: () => {
            this.CONSUME(Open);
            const inner = this.SUBRULE(loosest);
            this.CONSUME(Close);
            return inner;
          },
        },
      ];
      const loosest = categories.reduce(
        (tighter, category, index) =>
          this.RULE(`level${index}`, () => {
            let left = this.SUBRULE(tighter);
            this.MANY(() => {
              left = { sign: this.CONSUME(category).image, left, right: this.SUBRULE2(tighter) };
            });
            return left;
          }),
        this.RULE('unary', () => this.OR(alternatives)),
      );
      this.RULE('program', () => {
        const trees = [];
        this.MANY_SEP({ SEP: Semicolon, DEF: () => trees.push(this.SUBRULE(loosest)) });
        return trees;
      });
      this.performSelfAnalysis();
    }
  }
  const parser = new Expressions();
  return (text) => {
    parser.input = lexer.tokenize(text).tokens;
    return parser.program();
  };
}

export function generatedByPeggy() {
  return peggy.generate(String.raw`
    {{
      function fold(head, tail) {
        let left = head;
        for (const [sign, right] of tail) left = { sign, left, right };
        return left;
      }
    }}
    program = @or|.., ";" _|
    or = head:and tail:(@"||" _ @and)* { return fold(head, tail) }
    and = head:equality tail:(@"&&" _ @equality)* { return fold(head, tail) }
    equality = head:order tail:(@("==" / "!=") _ @order)* { return fold(head, tail) }
    order = head:sum tail:(@("<=" / ">=" / [<>]) _ @sum)* { return fold(head, tail) }
    sum = head:product tail:(@[+-] _ @product)* { return fold(head, tail) }
    product = head:unary tail:(@[*/%] _ @unary)* { return fold(head, tail) }
    unary = @(name / number / "(" _ @or ")") _ / sign:[-!] _ operand:unary { return { sign, operand } }
    name "name" = $([a-z_] [a-zA-Z0-9_]*)
    number "number" = digits:$([0-9]+ ("." [0-9]+)?) { return Number(digits) }
    _ "whitespace" = [ \n]*`).parse;
}
