import { SaxesParser } from 'saxes';
import { InputError } from '../errors.ts';

const MAX_DEPTH = 100;
const MAX_ELEMENTS = 1_000_000;

/** Names have no namespace prefix. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  /** Its own text, without that of its children. */
  text: string;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/**
 * Gives the root. An element with a handler is passed to it once it is whole and then let go, so a long file takes
 * little memory. Entities that the document declares are never expanded: using one is an error.
 */
export function readXml(
  text: string,
  fileName: string,
  handlers: Record<string, (element: XmlElement) => void> = {},
): XmlElement {
  const parser = new SaxesParser();
  const refuse = (cause: string) => new InputError(`${fileName}, line ${parser.line}: ${cause}`);
  const open = [{ element: { name: '', attributes: {}, children: [], text: '' } as XmlElement, heldBefore: 0 }];
  let held = 0;
  const addText = (more: string) => {
    open[open.length - 1].element.text += more;
  };

  parser.on('error', ({ message }) => {
    throw refuse(`not valid XML: ${message.replace(/^\d+:\d+: /, '')}`);
  });
  parser.on('opentag', (tag) => {
    if (open.length > MAX_DEPTH) throw refuse(`nested deeper than the limit of ${MAX_DEPTH}.`);
    if (held >= MAX_ELEMENTS) throw refuse(`more elements than the limit of ${MAX_ELEMENTS}.`);
    const attributes: Record<string, string> = {};
    for (const name in tag.attributes) attributes[localName(name)] = tag.attributes[name];
    open.push({ element: { name: localName(tag.name), attributes, children: [], text: '' }, heldBefore: held++ });
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const [{ element, heldBefore }] = open.splice(-1);
    if (open.length > 1 && Object.hasOwn(handlers, element.name)) {
      handlers[element.name](element);
      held = heldBefore;
    } else {
      open[open.length - 1].element.children.push(element);
    }
  });
  parser.write(text.trimStart()).close();
  return open[0].element.children[0];
}

export function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

/** At any depth, in the document's order. */
export function descendantsOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return (element?.children ?? []).flatMap((child) => (child.name === name ? [child] : descendantsOf(child, name)));
}
