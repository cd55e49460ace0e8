import { XMLDocument, XMLElement, XMLError, XMLNode, XMLText, XMLVisitor } from "#xml";

const text = `<shelf>
  <book year="1851">Moby-Dick</book>
  <book year="1915">Die Verwandlung</book>
</shelf>`;

function walk(parent: XMLNode, indent = ""): void {
  for (let node = parent.FirstChild(); node; node = node.NextSibling()) {
    if (node instanceof XMLElement) {
      const [error, year] = node.QueryIntAttribute("year");
      console.log(`${indent}${node.Name()}${error === XMLError.XML_SUCCESS ? ` of ${year}` : ""}`);
    } else if (node instanceof XMLText) {
      console.log(`${indent}"${node.Value()}"`);
    }
    walk(node, `${indent}  `);
  }
}

/** TinyXML-2 can do the walking too, and call back. */
class WordCounter extends XMLVisitor {
  words = 0;

  override Visit(node: XMLNode): boolean {
    if (node instanceof XMLText) this.words += node.Value()?.split(" ").length ?? 0;
    return true;
  }
}

using shelf = new XMLDocument();
if (shelf.Parse(text) !== XMLError.XML_SUCCESS) throw new Error(`${shelf.ErrorStr()}`);
walk(shelf);

using counter = new WordCounter();
shelf.Accept(counter);
console.log(`${counter.words} words`);
console.log(XMLError[shelf.Parse("<shelf>")]);
