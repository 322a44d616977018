/**
 * What the three programs share on the command line: exit statuses, error lines and broker options.
 * Internal.
 */
@NullMarked
package dev.radiorig.console;

import org.jspecify.annotations.NullMarked;
