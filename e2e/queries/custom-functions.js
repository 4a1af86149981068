/** A `functions` module for the tests. */
let ticks = 0;

export default {
  'http://example.org/shout': (text) => ({ ...text, termType: 'Literal', value: text.value.toUpperCase() }),
};
