/** DEX and class files, translated into one register form. A method is translated when it is first asked for. */
@NullMarked
package dev.servicescope.internal.parser.app.code;

import org.jspecify.annotations.NullMarked;
