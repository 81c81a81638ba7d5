import { addressIn } from './css/components.ts';
import type { ImportLog } from './limits.ts';
import { childrenOf, type SvgElement } from './xml.ts';

const MAX_TEMPLATE_CHAIN = 8;

/** Finds the elements that addresses refer to. Only those in the drawing itself are found, so nothing is fetched. */
export class References {
  private readonly ids = new Map<string, SvgElement>();
  private readonly completed = new Map<SvgElement, SvgElement>();

  constructor(
    elements: readonly SvgElement[],
    private readonly log: ImportLog,
  ) {
    for (const element of elements) {
      const id = element.attributes.get('id');
      if (id && !this.ids.has(id)) this.ids.set(id, element);
    }
  }

  /** Follows an element's `href`. */
  targetOf(element: SvgElement): SvgElement | undefined {
    return this.find(element.attributes.get('href')?.trim(), element);
  }

  /** Follows the `url()` in a property of `user`. */
  inProperty(value: string | undefined, user: SvgElement): SvgElement | undefined {
    return this.find(addressIn(value), user);
  }

  /** A gradient or a pattern takes the attributes and the content that it lacks from the one that it refers to. */
  withTemplates(element: SvgElement): SvgElement {
    const known = this.completed.get(element);
    if (known) return known;
    let whole = element;
    let template = this.targetOf(element);
    for (let links = 0; template && links < MAX_TEMPLATE_CHAIN; links++) {
      const hasContent = childrenOf(whole).some(({ name }) => !/^(title|desc|metadata)$/.test(name));
      const attributes = new Map([...template.attributes, ...whole.attributes]);
      whole = { ...element, attributes, content: hasContent ? whole.content : template.content };
      template = this.targetOf(template);
    }
    this.completed.set(element, whole);
    return whole;
  }

  private find(address: string | undefined, user: SvgElement): SvgElement | undefined {
    if (!address) return undefined;
    if (address.startsWith('#')) return this.ids.get(address.slice(1)) ?? this.ids.get(decoded(address.slice(1)));
    this.log.leaveOut('something that is in another file', user);
    return undefined;
  }
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    // A stray % is part of the name.
    return fragment;
  }
}
