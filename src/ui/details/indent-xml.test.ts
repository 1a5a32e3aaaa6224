import { expect, it } from 'vitest';
import { indentXml } from './indent-xml';

it('indents elements and leaves their text alone', () => {
  expect(indentXml("<a><b x='1'/><c> t </c><d></d><e><f>g</f></e></a>")).toBe(
    "<a>\n  <b x='1'/>\n  <c> t </c>\n  <d></d>\n  <e>\n    <f>g</f>\n  </e>\n</a>",
  );
});
