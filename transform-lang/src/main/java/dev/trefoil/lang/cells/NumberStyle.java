package dev.trefoil.lang.cells;

import java.io.Serializable;

/**
 * How a column spells its numbers, as its file shows. In every style, marks that can only be
 * thousands separators are read as such. A lone mark before three digits needs the flags.
 *
 * @param decimalMark a point or a comma
 * @param loneGroups whether the other mark, alone before three digits, separates thousands
 * @param loneFractions whether the decimal mark, alone before three digits, starts a fraction
 */
public record NumberStyle(char decimalMark, boolean loneGroups, boolean loneFractions)
    implements Serializable {}
