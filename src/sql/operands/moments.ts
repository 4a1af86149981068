/** Reads `xsd:date` and `xsd:dateTime` by plain arithmetic, so that no text can make a database raise an error. */
import { XSD } from '../../rdf/vocabulary.ts';
import type { Dialect, Sql } from '../dialect.ts';
import { and, call, cases, cast, compare, infix, isIn, notNull, or, when } from '../text/syntax.ts';
import type { Operand } from './operand.ts';

export const Timeline = { dateTime: 1, zonedDate: 2, localDate: 3 } as const;

const DAY = '9999-99-99';

export function readMoment(facet: 'timeline' | 'seconds', operand: Operand): Sql {
  const { compilation } = operand;
  const { dialect } = compilation;
  const share = (sql: Sql) => compilation.share(sql, 'moment');
  const [type, text] = [operand.get('type'), operand.get('text')];
  const length = call('length', text);
  const endsIn = (shape: string) => hasShape(dialect, text, `*${shape}`);
  const zoneLength = share(
    cases(
      [
        [endsIn('Z'), '1'],
        [endsIn('[+-]99:99'), '6'],
      ],
      '0',
    ),
  );
  const local = share(
    call('substr', text, 1, call(dialect.functions.greatest, infix('-', length, zoneLength), 0)),
  );
  const isDate = and(compare(type, '=', `'${XSD}date'`), hasShape(dialect, local, DAY));
  const hasFraction = and(
    hasShape(dialect, local, `${DAY}T99:99:99.9*`),
    compare(call('ltrim', call('substr', local, 21), "'0123456789'"), '=', "''"),
  );
  const isTimed = or(
    compare(type, '=', `'${XSD}dateTime'`),
    and(compare(type, '=', `'${XSD}dateTimeStamp'`), compare(zoneLength, '>', 0)),
  );
  const isDateTime = share(and(isTimed, or(hasShape(dialect, local, `${DAY}T99:99:99`), hasFraction)));

  // Every digit that is read below comes from this text, which is NULL unless it has the right shape.
  const digits = share(
    cases([
      [isDateTime, local],
      [isDate, infix('||', local, "'T00:00:00'")],
    ]),
  );
  const part = (from: number, count = 2) => cast(call('substr', digits, from, count), 'INTEGER');
  const [year, month, day, hour, minute] = [part(1, 4), part(6), part(9), part(12), part(15)];
  const second = cast(call('substr', digits, 18), dialect.types.exact);

  if (facet === 'timeline') {
    const divides = (divisor: number) => compare(infix('%', year, divisor), '=', 0);
    const february = when(
      or(divides(400), and(divides(4), compare(infix('%', year, 100), '<>', 0))),
      '29',
      '28',
    );
    const days = cases(
      [
        [compare(month, '=', 2), february],
        [isIn(month, ['4', '6', '9', '11']), '30'],
      ],
      '31',
    );
    const isMidnight = and(compare(hour, '=', 24), compare(infix('+', minute, second), '=', 0));
    const isValid = and(
      `${month} BETWEEN 1 AND 12`,
      `${day} BETWEEN 1 AND ${days}`,
      or(compare(hour, '<', 24), isMidnight),
      compare(minute, '<', 60),
      compare(second, '<', 60),
    );
    const line = cases(
      [
        [isDateTime, `${Timeline.dateTime}`],
        [compare(zoneLength, '>', 0), `${Timeline.zonedDate}`],
      ],
      `${Timeline.localDate}`,
    );
    return when(isValid, line);
  }

  // Years start in March here, so that a leap day comes last.
  const years = share(infix('+', year, when(compare(month, '<', 3), '399', '400')));
  const leapDays = infix(
    '+',
    infix('-', infix('/', years, 4), infix('/', years, 100)),
    infix('/', years, 400),
  );
  const daysOfMonths = infix('/', infix('+', infix('*', 153, infix('%', infix('+', month, 9), 12)), 2), 5);
  const days = cast(infix('+', infix('*', years, 365), leapDays, daysOfMonths, day), dialect.types.exact);
  // PostgreSQL evaluates a cast of a constant even in a branch that is not taken, so this text too has a safe shape.
  const zone = share(
    when(compare(zoneLength, '=', 6), call('substr', text, infix('-', length, 5)), "'+00:00'"),
  );
  const [hours, rest] = [2, 5].map((from) => cast(call('substr', zone, from, 2), 'INTEGER'));
  const sign = cast(infix('||', call('substr', zone, 1, 1), "'1'"), 'INTEGER');
  const ahead = infix('*', sign, infix('+', infix('*', hours, 60), rest));
  const minutes = infix('-', infix('+', infix('*', days, 1440), infix('*', hour, 60), minute), ahead);
  return when(notNull(operand.get('timeline')), infix('+', infix('*', minutes, 60), second));
}

/** In a shape, `9` is any digit and `*` any text. */
function hasShape(dialect: Dialect, text: Sql, shape: string): Sql {
  const glob = shape.replaceAll('9', '[0-9]');
  return dialect.name === 'sqlite'
    ? `${text} GLOB '${glob}'`
    : `${text} ~ '^${glob.replaceAll('.', '[.]').replaceAll('*', '.*')}$'`;
}
