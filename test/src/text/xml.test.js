import { expect, test } from 'vitest';
import { readXml } from '../../../src/text/read-xml.ts';
import { escapeXml } from '../../../src/text/xml.ts';

test('markup stays text, and characters that XML forbids are replaced', () => {
  expect(escapeXml(`<b a="1">&'\0\ud800😀`)).toBe('&lt;b a=&quot;1&quot;&gt;&amp;&#39;\ufffd\ufffd😀');
});

test('declared entities are not expanded', () => {
  const xml = '<!DOCTYPE a [<!ENTITY x "ha"><!ENTITY y "&x;&x;">]>\n<a>&y;</a>';
  expect(() => readXml(xml, 'a.kml')).toThrow('a.kml, line 2: not valid XML: undefined entity');
});

test('nesting is limited', () => {
  expect(() => readXml('<a>'.repeat(5000), 'a.kml')).toThrow('nested deeper than the limit of 100');
});
