import { element, escaped } from '../markup';
import { termsOf, type Maths, type MathsNode } from './typeset';

const row = (maths: Maths): string => element('mrow', {}, ...maths.map(markup));
const growing = (sign: string): string => element('mo', { stretchy: 'true' }, sign);

function markup(node: MathsNode): string {
  switch (node.kind) {
    case 'word':
    case 'sign':
      return element('mtext', {}, escaped(node.text).replace(/ $|(?<=^,)/, '\u00a0'));
    case 'large':
      return element('mo', { stretchy: 'true', symmetric: 'true', minsize: '2.4em', maxsize: '2.4em' }, node.text);
    case 'letter':
      return element('mi', {}, node.text);
    case 'number':
      return element('mn', {}, node.text);
    case 'operator':
      return element('mo', { form: 'infix' }, escaped(node.text));
    case 'space':
      return element('mspace', { width: `${node.em}em` });
    case 'scripts': {
      const { base, below, above } = node;
      if (!below && !above) return row(base);
      const scripts = [below, above].map((script) => (script ? row(script) : ''));
      return element(`m${below ? 'sub' : ''}${above ? 'sup' : ''}`, {}, row(base), ...scripts);
    }
    case 'fraction':
      return element('mfrac', {}, row(node.above), row(node.below));
    case 'root':
      return element('msqrt', {}, row(node.body));
    case 'brackets':
      return element('mrow', {}, growing(node.sign), row(node.body), growing(node.sign === '(' ? ')' : '|'));
    case 'cases': {
      const rows = node.rows.map((cells) => element('mtr', {}, ...cells.map((cell) => element('mtd', {}, row(cell)))));
      return element('mrow', {}, growing('{'), element('mtable', {}, ...rows));
    }
  }
}

/** MathML breaks no lines, so each factor is a formula of its own, in a span for each term. */
export const mathmlOf = (maths: Maths): string =>
  termsOf(maths)
    .map((factors) => element('span', {}, ...factors.map((one) => element('math', { displaystyle: 'true' }, row(one)))))
    .join('');
