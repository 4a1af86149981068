/** The terminals of the grammar (SPARQL 1.2 §19.7), as sticky patterns over well-formed UTF-16. */

// The surrogates stand for U+10000 to U+EFFFF.
const LETTER =
  'A-Za-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u2070-\\u218F\\u200C-\\u200D' +
  '\\u2C00-\\u2FEF\\uDC00-\\uDFFF\\u3001-\\uDB7F\\uF900-\\uFDCF\\uFDF0-\\uFFFD';
const FIRST = `${LETTER}_0-9`;
const LATER = `\\u0300-\\u036F${FIRST}\\u00B7\\u203F\\u2040`;
const DOTTED_REST = `(?:[${LATER}.-]*[${LATER}-])?`;
const LOCAL_ESCAPE = "%[0-9A-Fa-f]{2}|\\\\[_~.!$&'()*+,;=/?#@%-]";
const LOCAL = `(?:[${FIRST}:]|${LOCAL_ESCAPE})(?:\\.*(?:[${LATER}:-]+|${LOCAL_ESCAPE}))*`;

export const VARIABLE = new RegExp(`[?$][${FIRST}][${LATER}]*`, 'y');
export const BLANK_NODE = new RegExp(`_:[${FIRST}]${DOTTED_REST}`, 'y');
export const PREFIXED_NAME = new RegExp(`(?:[${LETTER}]${DOTTED_REST})?:(?:${LOCAL})?`, 'y');
export const WORD = /[A-Za-z]\w*/y;
export const IRI = /<[^<>"{}|^`\0- ]*>/y;
export const NUMBER = /[+-]?(?:\d+\.\d*[eE][+-]?\d+|(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?)/y;
export const LANGUAGE = /@[A-Za-z]+(?:-[A-Za-z\d]+)*(?:--[A-Za-z]+)?/y;
export const COMMENT = /#[^\r\n]*/y;
export const SYMBOL = /<<\(|\)>>|<<|>>|\{\||\|\}|\|\||&&|\^\^|[<>!]=|[{}()[\].,;*/+\-=<>!^|?~]/y;

export const NOT_IN_IRI = /[<>"{}|^`\\\0- ]/;
