import { Cursor } from "./cursor.ts";
import { spell, type Token, tokenize } from "./lexer.ts";
import { checkNesting, type Location, SourceError } from "./source_error.ts";

/** The most tokens that one source may read from its files and macros together. */
const MAX_TOKENS = 0x20_0000;
const MAX_TOKEN_LENGTH = 0x1_0000;

interface Macro {
  /** `null` for a macro without brackets. */
  readonly parameters: readonly string[] | null;
  readonly body: readonly Token[];
}

/** Gives the next token, or `undefined` after the last. */
type Reader = () => Token | undefined;

/** The defined macros, and their expansion as in C. */
export class Macros {
  readonly #macros = new Map<string, Macro>();
  /** Macros whose replacement is being read, and which therefore do not expand. */
  readonly #active = new Set<string>();
  /** Names that were met while their macro was active: they never expand. */
  readonly #frozen = new WeakSet<Token>();
  #spent = 0;
  #depth = 0;

  has(name: string): boolean {
    return this.#macros.has(name);
  }

  undefine(name: string): void {
    this.#macros.delete(name);
  }

  /** Takes the tokens that follow `#define`. */
  define(line: readonly Token[], directive: Token): void {
    const cursor = new Cursor([...line, { ...directive, kind: "end", text: "" }]);
    const name = cursor.expectKind("name", "the name of a macro").text;
    let parameters: string[] | null = null;
    if (!cursor.peek().followsSpace && cursor.accept("(")) {
      parameters = [];
      while (!cursor.accept(")")) {
        if (parameters.length) cursor.expect(",");
        parameters.push(cursor.accept("...") ? "__VA_ARGS__" : cursor.expectKind("name", "a parameter").text);
      }
    }
    const body: Token[] = [];
    while (!cursor.isDone) body.push(cursor.next());
    this.#macros.set(name, { parameters, body });
  }

  /** Counts work against the limit, which stops macros and includes that multiply. */
  spend(tokens: number, at: Location): void {
    this.#spent += tokens;
    if (this.#spent > MAX_TOKENS) {
      throw new SourceError(at, `the source expands past the limit of ${MAX_TOKENS} tokens`);
    }
  }

  expandList(tokens: readonly Token[]): Token[] {
    let position = 0;
    return this.expand(() => tokens[position++]);
  }

  /** Everything that `read` gives, with macros replaced. */
  expand(read: Reader): Token[] {
    const output: Token[] = [];
    // Replacements that wait to be read again, last first. A string marks the end of that macro's replacement.
    const pending: (Token | string)[] = [];
    const next: Reader = () => {
      let item = pending.pop();
      for (; typeof item === "string"; item = pending.pop()) this.#active.delete(item);
      const token = item ?? read();
      if (token && this.#active.has(token.text)) this.#frozen.add(token);
      return token;
    };
    for (let token = next(); token; token = next()) {
      const macro = this.#frozen.has(token) ? undefined : this.#macros.get(token.text);
      const following = macro?.parameters ? next() : undefined;
      if (!macro || (macro.parameters && following?.text !== "(")) {
        if (following) pending.push(following);
        output.push(builtIn(token));
        continue;
      }
      const values = macro.parameters ? this.#readArguments(token, macro.parameters, next) : new Map();
      checkNesting(++this.#depth + this.#active.size, token, "macros");
      const replacement = this.#substitute(token, macro, values);
      this.#depth--;
      this.#active.add(token.text);
      pending.push(token.text);
      for (const replaced of replacement.reverse()) pending.push(replaced);
    }
    return output;
  }

  #readArguments(call: Token, parameters: readonly string[], next: Reader): Map<string, Token[]> {
    const values: Token[][] = [[]];
    let depth = 0;
    for (let token = next(); token?.text !== ")" || depth > 0; token = next()) {
      if (!token || token.kind === "end") throw new SourceError(call, `the call of ${call.text} is never closed`);
      this.spend(1, call);
      depth += token.text === "(" ? 1 : token.text === ")" ? -1 : 0;
      if (token.text === "," && depth === 0 && parameters[values.length - 1] !== "__VA_ARGS__") values.push([]);
      else values[values.length - 1].push(token);
    }
    if (parameters[values.length] === "__VA_ARGS__") values.push([]);
    if (!parameters.length && !values[0].length) values.pop();
    if (values.length !== parameters.length) {
      throw new SourceError(call, `the macro ${call.text} takes ${parameters.length} arguments, not ${values.length}`);
    }
    return new Map(parameters.map((parameter, at) => [parameter, values[at]]));
  }

  /** The macro's body with its arguments in place. It all stands where the call did, so errors point there. */
  #substitute(call: Token, { parameters, body }: Macro, values: ReadonlyMap<string, Token[]>): Token[] {
    const { file, line, column } = call;
    const output: Token[] = [];
    let canPaste = false;
    for (let at = 0; at < body.length; at++) {
      const token = body[at];
      if (token.text === "##") continue;
      const pastes: boolean = canPaste && body[at - 1].text === "##";
      const value = values.get(token.text);
      let part = [token];
      if (token.text === "#" && parameters && values.has(body[at + 1]?.text)) {
        part = [{ ...token, kind: "string", text: JSON.stringify(spell(values.get(body[++at].text) ?? [])) }];
      } else if (value) part = pastes || body[at + 1]?.text === "##" ? value : this.expandList(value);
      canPaste = pastes || part.length > 0;
      if (pastes && part.length) part = [...paste(output.pop() as Token, part[0]), ...part.slice(1)];
      this.spend(part.length + (part[0]?.text.length >> 4) + 1, call);
      part.forEach((original, index) => {
        if (original.text.length > MAX_TOKEN_LENGTH) {
          throw new SourceError(call, `a token grows past the limit of ${MAX_TOKEN_LENGTH} characters`);
        }
        const { followsSpace } = !output.length ? call : index === 0 && !pastes ? token : original;
        const copy = { ...original, file, line, column, followsSpace };
        if (this.#frozen.has(original)) this.#frozen.add(copy);
        output.push(copy);
      });
    }
    return output;
  }
}

function paste(left: Token, right: Token): Token[] {
  const [joined, rest] = tokenize(left.text + right.text, left.file, "hlsl");
  return rest?.kind === "end" ? [{ ...left, kind: joined.kind, text: joined.text }] : [left, right];
}

function builtIn(token: Token): Token {
  if (token.text === "__LINE__") return { ...token, kind: "number", text: String(token.line) };
  return token.text === "__FILE__" ? { ...token, kind: "string", text: JSON.stringify(token.file) } : token;
}
