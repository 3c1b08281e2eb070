/** The step {@code Sql}, on Beam SQL. Internal. */
@NullMarked
package dev.trefoil.sql;

import org.jspecify.annotations.NullMarked;
