/** Colours TypeScript well enough for the demos. The text only ever goes into text nodes. */

/** Each group's name is a class in the style sheet. */
const TOKEN = new RegExp(
  [
    /(?<comment>\/\/.*|\/\*[^]*?\*\/)/,
    /(?<string>"(?:\\.|[^"\\\n])*"|`[^`]*`)/,
    /\b(?<keyword>as|catch|class|const|else|export|for|from|function|if|import|interface|let|new|of|return|throw|try|type|using)\b(?![:.,])/,
    /\b(?<call>\w+)(?=\()/,
    /\b(?<constant>[A-Z][A-Z\d_]+|\d[\w.]*|true|false|null)\b/,
  ].map(({ source }) => source).join("|"),
  "g",
);

/** An import of one of the gallery's own files becomes a link, whose `data-path` is the path as it is written. */
function elementFor(className: string | undefined, text: string): HTMLElement {
  const path = /^"(\.[\w./]+\.ts)"$/.exec(text)?.[1];
  const element = document.createElement(path ? "a" : "span");
  if (path) Object.assign(element, { href: "#" }).dataset.path = path;
  return Object.assign(element, { className, textContent: text });
}

export function highlight(source: string): (Node | string)[] {
  const nodes: (Node | string)[] = [];
  let end = 0;
  for (const { 0: text, index, groups = {} } of source.matchAll(TOKEN)) {
    nodes.push(source.slice(end, index), elementFor(Object.keys(groups).find((name) => groups[name]), text));
    end = index + text.length;
  }
  return [...nodes, source.slice(end)];
}
