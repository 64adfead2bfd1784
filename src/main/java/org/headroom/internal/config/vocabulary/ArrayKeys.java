package org.headroom.internal.config.vocabulary;

import java.util.ArrayList;
import java.util.List;
import org.headroom.internal.base.io.Limits;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;

/** The keys of the antennas' geometry, and of the plane on which its near field is mapped. */
public final class ArrayKeys {
    static final List<Key> ALL = new ArrayList<>();

    public static final Key ROWS =
            Key.add(ALL, "array.rows", ValueType.count(1, Limits.ANTENNAS), "", "The rows of a panel.");
    public static final Key COLUMNS =
            Key.add(ALL, "array.columns", ValueType.count(1, Limits.ANTENNAS), "", "Its columns.");
    public static final Key ORDER = Key.add(
            ALL,
            "array.order",
            ValueType.choice("rows", "rows-from-top", "columns", "columns-from-top"),
            "rows",
            "How a panel's antennas are numbered: row by row or column by column, from the bottom unless it says otherwise.");
    public static final Key CIRCULAR =
            Key.add(ALL, "array.circular", ValueType.flag(), "false", "A horizontal circle.");
    public static final Key FILE =
            Key.add(ALL, "array.file", ValueType.file(), "", "A table of each antenna's x, y and z.");
    public static final Key UNIT = Key.add(
            ALL,
            "array.unit",
            ValueType.choice("m", "cm", "mm", "wavelengths"),
            "",
            "The unit of that table, unless it states one.");
    public static final Key SPACING = Key.add(
            ALL,
            "array.spacing_wavelengths",
            ValueType.number(1e-3, 1e3),
            "",
            "The distance between neighbours; the same as channel.spacing_wavelengths.");
    public static final Key ROW_SPACING = Key.add(
            ALL,
            "array.row_spacing_wavelengths",
            ValueType.number(1e-3, 1e3),
            "",
            "The distance between rows, if it is another.");
    public static final Key ELEMENT = Key.add(
            ALL,
            "array.element",
            ValueType.choice("isotropic", "3gpp"),
            "isotropic",
            "Each antenna's own pattern: none, or that of 3GPP TR 38.901.");
    public static final Key MAP_X = Key.add(
            ALL,
            "field_map.x_m",
            ValueType.numbers(-1e8, 1e8),
            "",
            "The grid of the metric field-map along broadside; by default around the users.");
    public static final Key MAP_Y = Key.add(ALL, "field_map.y_m", ValueType.numbers(-1e8, 1e8), "", "The same across.");
    public static final Key MAP_Z =
            Key.add(ALL, "field_map.z_m", ValueType.number(-1e8, 1e8), "", "Its height; by default the users' mean.");

    private ArrayKeys() {}
}
