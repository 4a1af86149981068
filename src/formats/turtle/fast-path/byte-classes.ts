/** The classes of bytes that Turtle's fast path scans runs of. */
import { byteClass } from '../../byte-class.ts';

export const DIGIT = byteClass(/\d/);
export const EXPONENT = byteClass(/e/i);
export const IN_COMMENT = byteClass(/[^\r\n]/);
export const IN_IRI = byteClass(/[^\0- <>"{}|^`\\]/);
export const IN_SEGMENT = byteClass(/[^\0- <>"{}|^`\\/:?]/);
export const IN_LABEL = byteClass(/[\w-]/);
export const IN_LOCAL_NAME = byteClass(/[\w:.%-]/);
export const IN_WIDE_LOCAL_NAME = byteClass(/[\w:.%\x80-\xff-]/);
/** The bytes that clearly end a name. If any other byte follows a name, the statement is left to n3. */
export const AFTER_NAME = byteClass(/[ \t\r\n,;\])]/);
/** The bytes that need no special handling in any kind of string. */
export const IN_STRING = byteClass(/(?!["'\\])[\t -\xff]/);
