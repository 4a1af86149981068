/** A `functions` module for the tests. */
export default {
  'http://example.org/shout': (text) => ({ ...text, termType: 'Literal', value: text.value.toUpperCase() }),
};
